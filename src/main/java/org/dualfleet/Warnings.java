package org.dualfleet;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Round;

/** Passes everything on to the caller's listener, and keeps the warnings for the summary. */
final class Warnings implements Listener {
  private final Listener listener;
  private final List<String> heard = new ArrayList<>();

  Warnings(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void stage(String message) {
    listener.stage(message);
  }

  @Override
  public void warning(String message) {
    if (!heard.contains(message)) {
      heard.add(message);
      listener.warning(message);
    }
  }

  @Override
  public void round(Round round) {
    listener.round(round);
  }

  List<String> all() {
    return List.copyOf(heard);
  }
}
