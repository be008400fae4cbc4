package org.dualfleet.spark;

import java.util.Iterator;
import java.util.function.Function;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.commons.collections4.iterators.TransformIterator;
import org.jspecify.annotations.Nullable;

/** What the JDK's iterators lack. */
public final class Iterators {
  private Iterators() {}

  public static <A, B> Iterator<B> map(Iterator<A> values, Function<A, B> function) {
    return new TransformIterator<>(values, function::apply);
  }

  /** Lazy throughout. The iterator of a stream's {@code flatMap} would buffer each inner stream. */
  public static <A, B> Iterator<B> flatMap(Iterator<A> outer, Function<A, Iterator<B>> inner) {
    return new LazyIteratorChain<>() {
      @Override
      protected @Nullable Iterator<B> nextIterator(int count) {
        return outer.hasNext() ? inner.apply(outer.next()) : null;
      }
    };
  }
}
