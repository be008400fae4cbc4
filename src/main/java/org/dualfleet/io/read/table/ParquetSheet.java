package org.dualfleet.io.read.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.BadConfigurationException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The row groups that begin in a split of a Parquet file.
 *
 * <p>This reads small tables, for which planning a query would take longer, and the files that a
 * {@link ParquetScan} cannot.
 */
final class ParquetSheet implements Sheet {
  private static final String NESTED = "(a list or a record)";

  private final Split split;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Iterator<BlockMetaData> groups;
  private final @Nullable Object[] cells;
  private MessageType selected;
  private int[] columns = {};
  private ParquetValues[] values = {};
  private ColumnReader[] readers = {};
  private long row;
  private long lastOfGroup;

  private ParquetSheet(Split split, ParquetFileReader reader) {
    this.split = split;
    this.reader = reader;
    schema = reader.getFileMetaData().getSchema();
    selected = schema;
    groups = reader.getRowGroups().iterator();
    cells = new Object[schema.getFieldCount()];
  }

  static ParquetSheet open(Split split, Configuration hadoop) throws IOException {
    InputFile file = new Input(split.file(), hadoop);
    try {
      return new ParquetSheet(
          split, ParquetFileReader.open(file, HadoopReadOptions.builder(hadoop).build()));
    } catch (RuntimeException e) {
      // A missing footer is reported with no more special a type.
      throw split.file().damaged(e);
    }
  }

  ParquetMetadata footer() {
    return reader.getFooter();
  }

  @Override
  public Header header() {
    List<String> names = schema.getFields().stream().map(Type::getName).toList();
    return new Header(split.file().name(), names, "");
  }

  @Override
  public void select(int[] columns) {
    // A list or a record is no number or time, and is a fault only where it is asked for as one.
    this.columns =
        Arrays.stream(columns)
            .filter(
                column ->
                    schema.getType(column).isPrimitive()
                        && !schema.getType(column).isRepetition(Type.Repetition.REPEATED))
            .toArray();
    Arrays.stream(columns).forEach(column -> cells[column] = NESTED);
    List<Type> fields = Arrays.stream(this.columns).mapToObj(schema::getType).toList();
    values =
        fields.stream()
            .map(f -> ParquetValues.of(f.asPrimitiveType()))
            .toArray(ParquetValues[]::new);
    selected = new MessageType(schema.getName(), fields);
    reader.setRequestedSchema(selected);
  }

  @Override
  public boolean next() {
    try {
      if (row == lastOfGroup && !nextGroup()) {
        return false;
      }
      for (int i = 0; i < readers.length; i++) {
        ColumnReader column = readers[i];
        boolean present =
            column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
        cells[columns[i]] = present ? values[i].read(column) : null;
        column.consume();
      }
      row++;
      return true;
    } catch (IOException e) {
      throw split.file().unreadable(e);
    } catch (BadConfigurationException e) {
      throw split.file().lacksCodec(e);
    } catch (ParquetRuntimeException e) {
      throw split.file().damaged(e);
    }
  }

  private boolean nextGroup() throws IOException {
    while (groups.hasNext()) {
      BlockMetaData group = groups.next();
      lastOfGroup += group.getRowCount();
      long start = group.getRowCount() == 0 ? -1 : group.getStartingPos();
      if (start >= split.start() && start < split.end()) {
        PageReadStore pages = reader.readNextRowGroup();
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(selected).getRootConverter(),
                selected,
                reader.getFileMetaData().getCreatedBy());
        readers =
            selected.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
        return true;
      }
      reader.skipNextRowGroup();
      row = lastOfGroup;
    }
    return false;
  }

  @Override
  public @Nullable Object cell(int column) {
    return cells[column];
  }

  @Override
  public Place place() {
    return new Place(split.file().name(), row);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(reader);
  }

  /** Parquet's own would open the file past {@link DataFile#open}. */
  private record Input(DataFile file, Configuration hadoop) implements InputFile {
    @Override
    public long getLength() {
      return file.bytes();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(file.open(hadoop));
    }

    @Override
    public String toString() {
      return file.name();
    }
  }
}
