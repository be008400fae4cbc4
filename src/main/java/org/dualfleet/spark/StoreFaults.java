package org.dualfleet.spark;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.PathIOException;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/**
 * Tells a fault of the store, which may pass, from one of a path or a file, which the user must
 * mend. A store may fail in any way, so it is the lasting faults that are listed.
 */
public final class StoreFaults {
  private static final List<Class<? extends IOException>> LASTING =
      List.of(
          FileNotFoundException.class,
          NoSuchFileException.class,
          ParentNotDirectoryException.class,
          UnsupportedFileSystemException.class,
          AccessDeniedException.class,
          AccessControlException.class,
          EOFException.class,
          ZipException.class,
          ChecksumException.class,
          CharacterCodingException.class);

  /** These throw a plain {@link IOException} at bytes that they cannot decode. */
  private static final Pattern DECODERS =
      Pattern.compile(
          "(shaded\\.parquet|org\\.apache\\.(parquet|hadoop\\.io\\.compress)|org\\.xerial\\.snappy|com\\.github\\.luben|net\\.jpountz)\\..*");

  private StoreFaults() {}

  /** What to throw at a failure: one after which to try again if it may pass, else the user's. */
  public static RuntimeException passingOr(
      String location, Throwable failure, RuntimeException usersError) {
    IOException cause =
        ExceptionUtils.getThrowableList(failure).stream()
            .filter(IOException.class::isInstance)
            .map(IOException.class::cast)
            .reduce((outer, inner) -> inner)
            .orElse(null);
    return cause == null || isLasting(cause)
        ? usersError
        : new UncheckedIOException(
            "The store failed at %s (%s). That may pass: try again."
                .formatted(location, ExceptionUtils.getMessage(cause)),
            cause);
  }

  private static boolean isLasting(IOException cause) {
    StackTraceElement[] stack = cause.getStackTrace();
    return LASTING.stream().anyMatch(type -> type.isInstance(cause))
        // S3A's word for a bucket that does not exist. That library need not be there.
        || (cause instanceof PathIOException
            && cause.getClass().getSimpleName().equals("UnknownStoreException"))
        || (stack.length > 0 && DECODERS.matcher(stack[0].getClassName()).matches());
  }
}
