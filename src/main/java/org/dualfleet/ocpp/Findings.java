package org.dualfleet.ocpp;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.TreeSet;

/** What the requests of some connectors add up to. */
@DefaultSerializer(JavaSerializer.class)
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Many chargers take no more periods. */
  static final int USUAL_PERIODS = 24;

  /** What may be said of a connector. {@link Review} words each. */
  enum Kind {
    JOINED_EVSES,
    CLASH,
    DISCHARGING,
    DISCHARGING_IN_PARTS,
    OUTLASTING,
    UNDER_SIX_AMPERES,
    TOO_LONG,
    UNUSUALLY_LONG,
    WITHOUT_PHASES,
    TOO_FEW_PHASES,
    DC,
    UNLISTED,
    IN_QUICK_SUCCESSION
  }

  private final EnumMap<Kind, Cases> cases = new EnumMap<>(Kind.class);
  long requests;
  int mostPeriods;
  double lostKwh;

  /** A count, and the first few by name. */
  private static final class Cases implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int NAMED = 3;

    private final TreeSet<String> first = new TreeSet<>();
    private long count;

    private void add(long more, Collection<String> names) {
      count += more;
      first.addAll(names);
      while (first.size() > NAMED) {
        first.pollLast();
      }
    }
  }

  boolean any(Kind kind) {
    return cases.containsKey(kind);
  }

  /** The first few connectors of which it holds, and how many more there are. */
  String names(Kind kind) {
    Cases some = cases.getOrDefault(kind, new Cases());
    long more = some.count - some.first.size();
    return String.join(", ", some.first) + (more > 0 ? " and " + more + " more" : "");
  }

  /**
   * Takes in a connector's requests.
   *
   * @param end of the horizon, in epoch seconds
   */
  Findings add(Connector connector, List<ChargingProfile> profiles, int maxPeriods, long end) {
    int periods = profiles.stream().mapToInt(profile -> profile.periods().size()).max().orElse(0);
    List<Session> stays = connector.stays();
    Dialect dialect = connector.dialect();
    boolean dc = connector.isDc();
    connector.clash().ifPresent(pair -> of(Kind.CLASH).add(1, List.of(pair)));
    note(Kind.JOINED_EVSES, connector, connector.joinsEvses());
    note(Kind.DISCHARGING, connector, profiles.stream().anyMatch(ChargingProfile::discharges));
    note(
        Kind.DISCHARGING_IN_PARTS,
        connector,
        profiles.stream().skip(1).anyMatch(ChargingProfile::discharges));
    note(Kind.OUTLASTING, connector, stays.stream().anyMatch(stay -> stay.departure() > end));
    note(
        Kind.UNDER_SIX_AMPERES,
        connector,
        stays.stream().anyMatch(stay -> stay.losesARun(dialect)));
    note(Kind.TOO_LONG, connector, periods > maxPeriods);
    note(Kind.UNUSUALLY_LONG, connector, periods > USUAL_PERIODS);
    note(
        Kind.WITHOUT_PHASES,
        connector,
        !dc && stays.stream().anyMatch(stay -> stay.outlet().phases() == 0));
    note(Kind.TOO_FEW_PHASES, connector, !dc && connector.exceedsAc());
    note(Kind.DC, connector, dc);
    note(Kind.UNLISTED, connector, !stays.isEmpty() && !connector.isListed());
    note(Kind.IN_QUICK_SUCCESSION, connector, connector.sharesStation());
    requests += profiles.size();
    mostPeriods = Math.max(mostPeriods, periods);
    lostKwh += stays.stream().mapToDouble(stay -> stay.lostKwh(dialect)).sum();
    return this;
  }

  Findings merge(Findings other) {
    other.cases.forEach((kind, some) -> of(kind).add(some.count, some.first));
    requests += other.requests;
    mostPeriods = Math.max(mostPeriods, other.mostPeriods);
    lostKwh += other.lostKwh;
    return this;
  }

  private void note(Kind kind, Connector connector, boolean holds) {
    if (holds) {
      of(kind).add(1, List.of(connector.name()));
    }
  }

  private Cases of(Kind kind) {
    return cases.computeIfAbsent(kind, unused -> new Cases());
  }
}
