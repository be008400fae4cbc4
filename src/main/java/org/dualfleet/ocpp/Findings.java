package org.dualfleet.ocpp;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** What the requests of some connectors add up to. */
@DefaultSerializer(JavaSerializer.class)
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Many chargers take no more periods. */
  static final int USUAL_PERIODS = 24;

  final Cases joinedEvses = new Cases();
  final Cases clashes = new Cases();
  final Cases discharging = new Cases();
  final Cases dischargingInParts = new Cases();
  final Cases outlasting = new Cases();
  final Cases underSixAmperes = new Cases();
  final Cases tooLong = new Cases();
  final Cases unusuallyLong = new Cases();
  final Cases withoutPhases = new Cases();
  long requests;
  int mostPeriods;
  double lostKwh;

  /** A count, and the first few by name. */
  static final class Cases implements Serializable {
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

    private void merge(Cases other) {
      add(other.count, other.first);
    }

    private void addIf(boolean holds, Connector connector) {
      if (holds) {
        add(1, List.of(connector.name()));
      }
    }

    boolean any() {
      return count > 0;
    }

    @Override
    public String toString() {
      return String.join(", ", first)
          + (count > first.size() ? " and " + (count - first.size()) + " more" : "");
    }
  }

  Findings add(Connector connector, List<ChargingProfile> profiles, int maxPeriods) {
    int periods = profiles.stream().mapToInt(profile -> profile.periods().size()).max().orElse(0);
    joinedEvses.addIf(connector.joinsEvses(), connector);
    connector.clash().ifPresent(pair -> clashes.add(1, List.of(pair)));
    discharging.addIf(profiles.stream().anyMatch(ChargingProfile::discharges), connector);
    dischargingInParts.addIf(
        profiles.stream().skip(1).anyMatch(ChargingProfile::discharges), connector);
    outlasting.addIf(
        connector.stays().stream().anyMatch(stay -> stay.departure() > profiles.get(0).end()),
        connector);
    underSixAmperes.addIf(
        connector.stays().stream().anyMatch(stay -> stay.losesARun(connector.dialect())),
        connector);
    tooLong.addIf(periods > maxPeriods, connector);
    unusuallyLong.addIf(periods > USUAL_PERIODS, connector);
    withoutPhases.addIf(
        connector.stays().stream().anyMatch(stay -> stay.outlet().phases() == 0), connector);
    requests += profiles.size();
    mostPeriods = Math.max(mostPeriods, periods);
    lostKwh +=
        connector.stays().stream().mapToDouble(stay -> stay.lostKwh(connector.dialect())).sum();
    return this;
  }

  Findings merge(Findings other) {
    joinedEvses.merge(other.joinedEvses);
    clashes.merge(other.clashes);
    discharging.merge(other.discharging);
    dischargingInParts.merge(other.dischargingInParts);
    outlasting.merge(other.outlasting);
    underSixAmperes.merge(other.underSixAmperes);
    tooLong.merge(other.tooLong);
    unusuallyLong.merge(other.unusuallyLong);
    withoutPhases.merge(other.withoutPhases);
    requests += other.requests;
    mostPeriods = Math.max(mostPeriods, other.mostPeriods);
    lostKwh += other.lostKwh;
    return this;
  }
}
