package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.round.LocalEngine;

/**
 * How subsystems become blocks. On their way they travel in packed batches, which costs a fraction
 * of shuffling them one by one.
 *
 * @param <S> a subsystem
 * @param <C> a batch of them
 * @param <B> a block
 */
public interface Packing<S, C extends Serializable, B> extends Serializable {
  int blocks();

  int blockOf(S subsystem);

  C batch(List<S> subsystems);

  /** Must give the same block for the same subsystems, however they are batched and ordered. */
  B block(List<C> batches);

  /** The blocks for a {@link LocalEngine}, of subsystems and of further batches by block. */
  default List<B> pack(List<S> subsystems, Map<Integer, C> further) {
    Map<Integer, List<S>> groups =
        subsystems.stream().collect(Collectors.groupingBy(this::blockOf));
    return IntStream.range(0, blocks())
        .mapToObj(k -> Stream.of(batch(groups.getOrDefault(k, List.of())), further.get(k)))
        .map(batches -> block(batches.filter(Objects::nonNull).toList()))
        .toList();
  }
}
