package org.dualfleet.api;

import java.util.List;

/**
 * What an export has written. Read it by its accessors: later releases may add components.
 *
 * @param roundingLossKwh the planned energy that the limits, as sent, do not let through
 */
public record OcppSummary(long requests, double roundingLossKwh, List<String> warnings) {}
