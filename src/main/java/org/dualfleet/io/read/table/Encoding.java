package org.dualfleet.io.read.table;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * How the bytes of a text file become characters.
 *
 * <p>A file that does not mark its encoding is split into cells as bytes, and each cell is decoded
 * when it is asked for: as UTF-8 if it is valid, else in a code page. So a stray byte spoils
 * nothing else, wherever in a large file it is.
 *
 * @param stream decodes the file; ISO-8859-1, which keeps bytes as they are, if {@code byCell}
 * @param codePage the user's choice for what is not UTF-8
 * @param markBytes the length of the byte order mark
 */
record Encoding(Charset stream, boolean byCell, @Nullable Charset codePage, int markBytes) {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  static Encoding of(String file, byte[] head, @Nullable String given) {
    refuseBinary(file, head);
    if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return whole(Charset.forName("UTF-32LE"), 4);
    } else if (startsWith(head, 0xFF, 0xFE)) {
      return whole(StandardCharsets.UTF_16LE, 2);
    } else if (startsWith(head, 0xFE, 0xFF)) {
      return whole(StandardCharsets.UTF_16BE, 2);
    } else if (isZero(head, 1) && isZero(head, 3)) {
      return whole(StandardCharsets.UTF_16LE, 0);
    } else if (isZero(head, 0) && isZero(head, 2)) {
      return whole(StandardCharsets.UTF_16BE, 0);
    }
    // An option given for one table must not garble another that is Unicode.
    Charset codePage = given == null || given.startsWith("UTF-") ? null : Charset.forName(given);
    int markBytes = startsWith(head, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    return codePage != null && markBytes == 0 && !isUtf8(head)
        ? whole(codePage, 0)
        : new Encoding(StandardCharsets.ISO_8859_1, true, codePage, markBytes);
  }

  private static boolean isZero(byte[] head, int at) {
    return at < head.length && head[at] == 0;
  }

  private static Encoding whole(Charset charset, int markBytes) {
    return new Encoding(charset, false, null, markBytes);
  }

  private static void refuseBinary(String file, byte[] head) {
    if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InvalidInputException(
          file + " is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
    }
    if (startsWith(head, 0xFD, '7', 'z', 'X', 'Z')
        || startsWith(head, '7', 'z', 0xBC, 0xAF)
        || startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)) {
      throw new InvalidInputException(
          file + " is compressed with xz, 7z or zstd; unpack it, or use gzip");
    }
    if (startsWith(head, 'O', 'b', 'j', 1)
        || startsWith(head, 'P', 'A', 'R', '1')
        || startsWith(head, 'A', 'R', 'R', 'O', 'W', '1')
        || startsWith(head, '%', 'P', 'D', 'F')
        || file.endsWith(".orc")) {
      throw new InvalidInputException(
          file + " is not CSV, JSON, XML or plain Parquet; convert it, or read it as table:NAME");
    }
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }

  /** Whether the bytes are UTF-8, allowing for a last character that is cut off. */
  private static boolean isUtf8(byte[] head) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
        .isError();
  }

  /** Whether a line feed is one byte, so that the file can be cut there. */
  boolean hasByteLines() {
    return !stream.name().startsWith("UTF-");
  }

  /** The start of a file as the CSV parser will see it. */
  String head(byte[] bytes) {
    return new String(bytes, markBytes, bytes.length - markBytes, stream);
  }

  /** A whole file as text. */
  String document(byte[] bytes) {
    return Cells.show(decode(head(bytes)));
  }

  /** A cell from the parser as a String, or as {@link Rows.Guessed}. */
  Object decode(String cell) {
    if (!byCell || isAscii(cell)) {
      return cell;
    }
    byte[] bytes = cell.getBytes(StandardCharsets.ISO_8859_1);
    String unicode = new String(bytes, StandardCharsets.UTF_8);
    if (Arrays.equals(unicode.getBytes(StandardCharsets.UTF_8), bytes)) {
      return Cells.trim(unicode);
    }
    return codePage == null
        ? new Rows.Guessed(Cells.trim(new String(bytes, WESTERN)))
        : Cells.trim(new String(bytes, codePage));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }
}
