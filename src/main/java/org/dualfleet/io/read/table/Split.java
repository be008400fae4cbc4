package org.dualfleet.io.read.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/**
 * A range of a file's bytes that one task reads.
 *
 * @param linesBefore how many lines of a text file lie before the range
 */
@DefaultSerializer(JavaSerializer.class)
record Split(DataFile file, long start, long end, long linesBefore) implements Serializable {
  private static final int HEAD_BYTES = 1 << 16;
  private static final Pattern COMPRESSED = Pattern.compile(".*\\.(bz2|deflate|lz4|snappy|zst)");
  private static final Pattern JSON =
      Pattern.compile("\\s*(//.*\\s+)*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])");

  static Split whole(DataFile file) {
    return new Split(file, 0, Long.MAX_VALUE, 0);
  }

  long bytes() {
    return Math.min(end, file.bytes()) - start;
  }

  /** Opens the range in the format that the file's content shows, whatever its name. */
  Sheet open(Configuration hadoop, ReadOptions options, KnownNames known) {
    try {
      byte[] head;
      try (InputStream in = file.open(hadoop)) {
        head = in.readNBytes(HEAD_BYTES);
      }
      if (Encoding.startsWith(head, 'P', 'A', 'R', '1')) {
        return ParquetSheet.open(this, hadoop);
      }
      boolean gzip = Encoding.startsWith(head, 0x1F, 0x8B);
      boolean packed = gzip || COMPRESSED.matcher(file.name()).matches();
      if (packed) {
        try (InputStream in = bytes(hadoop, gzip)) {
          head = in.readNBytes(HEAD_BYTES);
        }
      }
      Encoding encoding = Encoding.of(file.name(), head, options.encoding());
      String text = encoding.head(head);
      boolean xml = text.stripLeading().startsWith("<");
      if (xml || JSON.matcher(text).lookingAt()) {
        try (InputStream in = bytes(hadoop, gzip)) {
          String all = encoding.document(in.readAllBytes());
          return xml ? EntsoeXml.read(file.name(), all) : JsonRows.read(file.name(), all, known);
        }
      }
      CsvLayout layout = CsvLayout.of(file.name(), text, encoding, known);
      return new CsvSheet(this, () -> bytes(hadoop, gzip), encoding, layout, packed);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** The content from the start of the range on, unpacked. */
  private InputStream bytes(Configuration hadoop, boolean gzip) throws IOException {
    FSDataInputStream in = file.open(hadoop);
    try {
      if (gzip) {
        return new GZIPInputStream(in, HEAD_BYTES);
      }
      if (COMPRESSED.matcher(file.name()).matches()) {
        CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file.path());
        return codec.createInputStream(in);
      }
      in.seek(start);
      return in;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(in);
      throw e instanceof IOException io ? file.unreadable(io) : file.lacksCodec(e);
    }
  }
}
