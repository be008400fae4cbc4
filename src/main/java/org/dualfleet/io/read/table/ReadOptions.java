package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.time.ZoneId;
import org.dualfleet.api.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * What the user said to settle what a table leaves open; null where nothing was said.
 *
 * @param encoding the name of a character set
 */
public record ReadOptions(
    @Nullable ZoneId zone,
    @Nullable DateOrder dateOrder,
    @Nullable Character decimalMark,
    @Nullable String encoding)
    implements Serializable {
  public static final ReadOptions NONE = new ReadOptions(null, null, null, null);
}
