package org.dualfleet.io.read.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** The text of a range of bytes, with every kind of line end turned into a line feed. */
final class LineReader extends Reader {
  private final Reader text;
  private boolean afterReturn;

  LineReader(InputStream bytes, long length, Charset charset) {
    this.text = new InputStreamReader(new Range(bytes, length), charset);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int kept = offset;
    while (kept == offset && length > 0) {
      int count = text.read(into, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = into[i];
        if (c != '\n' || !afterReturn) {
          into[kept++] = c == '\r' ? '\n' : c;
        }
        afterReturn = c == '\r';
      }
    }
    return kept - offset;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  /** Commons IO has one, but no way to make it that all of Spark's versions share undeprecated. */
  private static final class Range extends FilterInputStream {
    private long left;

    Range(InputStream bytes, long length) {
      super(bytes);
      left = length;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
      left -= Math.max(count, 0);
      return count;
    }
  }
}
