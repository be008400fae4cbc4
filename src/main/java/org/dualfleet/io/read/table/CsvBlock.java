package org.dualfleet.io.read.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * What a quick look at the bytes of a range of a CSV file shows. Chained, blocks tell where the
 * file can be cut without cutting a quoted cell, and which line each piece begins on.
 *
 * @param start the first start of a line in the range, or -1; the block runs to that of the next
 * @param endsQuoted whether a quote is open at its end, if none was at its start
 * @param staysQuoted whether a quote is open at its end, if one was at its start
 */
@DefaultSerializer(JavaSerializer.class)
record CsvBlock(DataFile file, long start, long lines, boolean endsQuoted, boolean staysQuoted)
    implements Serializable {
  private static final int CELL_START = 0;
  private static final int PLAIN = 1;
  private static final int QUOTED = 2;
  private static final int AFTER_QUOTE = 3;

  /** The block of a range that must be read together with the one before it. */
  static CsvBlock uncut(Split range) {
    return new CsvBlock(range.file(), range.start() == 0 ? 0 : -1, 0, false, false);
  }

  static CsvBlock survey(Split range, char separator, Configuration hadoop) throws IOException {
    byte[] next = transitions(separator);
    byte[] buffer = new byte[1 << 16];
    long position = Math.max(range.start() - 1, 0);
    long start = range.start() == 0 ? 0 : -1;
    long lines = 0;
    int outside = CELL_START;
    int inside = QUOTED;
    int last = 0;
    try (FSDataInputStream in = range.file().open(hadoop)) {
      in.seek(position);
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          int c = buffer[i] & 0xFF;
          position++;
          if (start >= 0) {
            outside = next[outside << 8 | c];
            inside = next[inside << 8 | c];
            lines += endsLine(last, c) ? 1 : 0;
          }
          if (position >= range.end() && (c == '\n' || start < 0)) {
            return new CsvBlock(range.file(), start, lines, outside == QUOTED, inside == QUOTED);
          }
          start = start < 0 && c == '\n' ? position : start;
          last = c;
        }
      }
    }
    return new CsvBlock(range.file(), start, lines, false, false);
  }

  private static boolean endsLine(int last, int c) {
    return c == '\r' || (c == '\n' && last != '\r');
  }

  private static byte[] transitions(char separator) {
    byte[] next = new byte[4 << 8];
    for (int i = 0; i < next.length; i++) {
      next[i] = (byte) after(i >> 8, i & 0xFF, separator);
    }
    return next;
  }

  private static int after(int state, int c, char separator) {
    if (state == QUOTED) {
      return c == '"' ? AFTER_QUOTE : QUOTED;
    } else if (c == separator || c == '\n' || c == '\r') {
      return CELL_START;
    } else if (c == '"') {
      return state == PLAIN ? PLAIN : QUOTED;
    }
    return state == CELL_START && c <= ' ' ? CELL_START : PLAIN;
  }

  /** Splits that begin where rows do, from all blocks of some files in order. */
  static List<Split> chain(List<CsvBlock> blocks) {
    List<Split> splits = new ArrayList<>();
    long lines = 0;
    boolean quoted = false;
    for (CsvBlock block : blocks) {
      if (block.start == 0) {
        splits.add(Split.whole(block.file));
        lines = 0;
        quoted = false;
      } else if (block.start < 0 || block.start >= block.file.bytes()) {
        continue;
      } else if (!quoted) {
        Split open = splits.remove(splits.size() - 1);
        splits.add(new Split(block.file, open.start(), block.start, open.linesBefore()));
        splits.add(new Split(block.file, block.start, Long.MAX_VALUE, lines));
      }
      lines += block.lines;
      quoted = quoted ? block.staysQuoted : block.endsQuoted;
    }
    return splits;
  }
}
