package darknode.node.admin;

import darknode.base.Amount;
import darknode.base.Text;
import darknode.bridge.renvm.Origin;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Schedule;
import darknode.bridge.schedule.Terms;
import darknode.bridge.schedule.VaultLimits;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.RelayPolicy;
import darknode.node.founding.Destinations;
import darknode.node.runtime.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes single fields of a fee schedule, and tells two schedules apart. */
final class FeeChanges {
    private static final Pattern ASSIGNMENT = Pattern.compile("(\\w{1,32})\\.(\\w{1,32})=(\\S{1,4096})");
    private static final String DESTINATIONS = "destinations";
    private static final String NO_DESTINATIONS = "none";
    private static final String FORM =
            "a fee is given as ASSET.FIELD=VALUE in whole base units, such as BTC.network_fee=20000";
    private static final List<String> SETTABLE =
            List.of("network_fee", "minimum", "dust", "fee_cap", "daily_budget", "patience", DESTINATIONS);
    private static final List<String> SETTABLE_IF_HOSTED = List.of("minimum", DESTINATIONS);

    /** A side is empty where its schedule has no such asset or gateway. */
    record Difference(String asset, String field, Optional<String> before, Optional<String> after) {}

    private FeeChanges() {}

    /** Each assignment is {@code ASSET.FIELD=VALUE}. A mistake is a {@link Refusal}. */
    static Schedule apply(List<String> assignments, Schedule base, Map<String, Origin> origins) {
        Map<String, Map<String, String>> changes = new HashMap<>();
        assignments.forEach(assignment -> note(assignment, base, changes));
        Schedule next = new Schedule(base.assets().stream()
                .map(terms -> Optional.ofNullable(changes.get(terms.asset()))
                        .map(values -> relayable(with(values, terms), origins))
                        .orElse(terms))
                .toList());
        if (next.equals(base)) {
            throw Refusal.invalid("the newest schedule has these values already");
        }
        return next;
    }

    static List<Difference> between(Schedule before, Schedule after) {
        List<Difference> differences = new ArrayList<>();
        for (String asset : union(symbols(before), symbols(after))) {
            Map<String, String> old =
                    before.terms(asset).map(FeeChanges::fields).orElse(Map.of());
            Map<String, String> next =
                    after.terms(asset).map(FeeChanges::fields).orElse(Map.of());
            union(old.keySet(), next.keySet()).stream()
                    .map(field -> new Difference(
                            asset, field, Optional.ofNullable(old.get(field)), Optional.ofNullable(next.get(field))))
                    .filter(difference -> !difference.before().equals(difference.after()))
                    .forEach(differences::add);
        }
        return differences;
    }

    private static void note(String assignment, Schedule base, Map<String, Map<String, String>> changes) {
        Matcher parts = ASSIGNMENT.matcher(assignment.strip());
        if (!parts.matches()) {
            throw Refusal.invalid(FORM);
        }
        String asset = parts.group(1);
        String field = parts.group(2);
        Terms terms = base.terms(asset)
                .orElseThrow(() ->
                        Refusal.invalid("the schedule has no " + asset + ", only " + String.join(", ", symbols(base))));
        List<String> settable = terms.isHosted() ? SETTABLE_IF_HOSTED : SETTABLE;
        if (!settable.contains(field)) {
            throw Refusal.invalid(asset + "." + field + " cannot be set; choose from " + String.join(", ", settable));
        }
        if (!field.equals(DESTINATIONS) && !parts.group(3).matches("[0-9]+")) {
            throw Refusal.invalid(FORM);
        }
        if (changes.computeIfAbsent(asset, _ -> new HashMap<>()).put(field, parts.group(3)) != null) {
            throw Refusal.invalid(asset + "." + field + " is given twice");
        }
    }

    private static Terms with(Map<String, String> values, Terms terms) {
        Map<String, String> fields = fields(terms);
        fields.putAll(values);
        Function<String, Amount> value = field -> Amount.parse(Objects.requireNonNull(fields.get(field)));
        try {
            return new Terms(
                    terms.asset(),
                    terms.chain(),
                    value.apply("network_fee"),
                    value.apply("minimum"),
                    value.apply("dust"),
                    terms.payable(),
                    new VaultLimits(
                            new FeeRate(value.apply("fee_cap").units().longValueExact()),
                            value.apply("daily_budget"),
                            value.apply("patience").units().intValueExact()),
                    terms.gateways(),
                    Optional.ofNullable(values.get(DESTINATIONS))
                            .map(text -> destinations(text, terms))
                            .orElse(terms.destinations()));
        } catch (ArithmeticException _) {
            throw Refusal.invalid(terms.asset() + ": the fee cap or the patience is too large");
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(terms.asset() + ": " + e.getMessage());
        }
    }

    /** In the order of the gateways, so that two operators who name the same hosts propose the same schedule. */
    private static List<Destination> destinations(String text, Terms terms) {
        if (text.equals(NO_DESTINATIONS)) {
            return List.of();
        }
        return Stream.of(text.split(",", -1))
                .map(entry -> destination(entry, terms))
                .sorted(Comparator.comparingInt(
                        destination -> terms.gatewayNumber(destination.host()).orElseThrow()))
                .toList();
    }

    /** {@code HOST:PREFIX}; {@code HOST:} for hexadecimal alone; or {@code HOST} for the prefix that it has, or else its preset's. */
    private static Destination destination(String entry, Terms terms) {
        String[] parts = entry.split(":", 2);
        String host = parts[0];
        if (terms.gatewayNumber(host).isEmpty()) {
            throw new IllegalArgumentException("it has no gateway on '%s'; list some of %s, or say %s"
                    .formatted(
                            Text.printable(host, 32),
                            terms.gateways().stream().map(HostGateway::host).collect(Collectors.joining(",")),
                            NO_DESTINATIONS));
        }
        if (parts.length == 1) {
            return terms.destination(host).orElseGet(() -> Destinations.usual(host));
        }
        if (!parts[1].matches("[a-z]{0,16}")) {
            throw new IllegalArgumentException(
                    "an address prefix is the small letters before the 1, as in Harmony:one");
        }
        return new Destination(host, Optional.of(parts[1]).filter(prefix -> !prefix.isEmpty()));
    }

    // Under such terms the committee would sign vault transactions that no node passes on.
    private static Terms relayable(Terms terms, Map<String, Origin> origins) {
        if (terms.isHosted()) {
            return terms;
        }
        RelayPolicy policy = Optional.ofNullable(origins.get(terms.asset()))
                .flatMap(Origin::coin)
                .orElseThrow(() -> Refusal.invalid("the manifest has no coin " + terms.asset()))
                .policy();
        if (terms.dust().isBelow(policy.dust()) || terms.limits().maxRate().compareTo(policy.minimumRate()) < 0) {
            throw Refusal.invalid("%s relays nothing with a dust below %s, or a fee_cap below %d"
                    .formatted(
                            terms.chain(), policy.dust(), policy.minimumRate().perKilobyte()));
        }
        return terms;
    }

    /** Everything that the terms hold, so that no difference escapes whoever approves. */
    private static Map<String, String> fields(Terms terms) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("chain", terms.chain());
        fields.put("network_fee", terms.networkFee().toString());
        fields.put("minimum", terms.minimum().toString());
        fields.put("dust", terms.dust().toString());
        fields.put("fee_cap", Long.toString(terms.limits().maxRate().perKilobyte()));
        fields.put("daily_budget", terms.limits().dailyBudget().toString());
        fields.put("patience", Integer.toString(terms.limits().patience()));
        fields.put(
                "payable",
                terms.payable().stream().map(Enum::name).sorted().toList().toString());
        fields.put(
                DESTINATIONS,
                terms.destinations().isEmpty()
                        ? NO_DESTINATIONS
                        : terms.destinations().stream()
                                .map(destination -> destination.host()
                                        + destination
                                                .addressPrefix()
                                                .map(":"::concat)
                                                .orElse(""))
                                .collect(Collectors.joining(",")));
        for (int number = 0; number < terms.gateways().size(); number++) {
            HostGateway gateway = terms.gateways().get(number);
            fields.put(
                    "gateway_" + number,
                    "%s on %s, from block %s".formatted(gateway.contract(), gateway.host(), gateway.deployed()));
        }
        return fields;
    }

    private static List<String> symbols(Schedule schedule) {
        return schedule.assets().stream().map(Terms::asset).toList();
    }

    private static List<String> union(Collection<String> first, Collection<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
