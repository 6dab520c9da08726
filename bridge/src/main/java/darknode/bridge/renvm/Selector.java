package darknode.bridge.renvm;

import darknode.base.DecodeException;
import darknode.bridge.schedule.Names;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names an asset and the hosts that it leaves and enters. A side that is empty is the asset's own chain. */
public record Selector(String asset, Optional<String> from, Optional<String> to) {
    private static final Pattern FORM =
            Pattern.compile("(?<asset>\\w+)/(?:to(?<mint>\\w+)|from(?<from>\\p{Alnum}+)(?:_to(?<to>\\w+))?)");

    public Selector {
        Names.check(asset);
        from.ifPresent(Names::check);
        to.ifPresent(Names::check);
        if (from.isEmpty() && to.isEmpty()) {
            throw new DecodeException("a selector names at least one host");
        }
    }

    public static Selector mint(String asset, String host) {
        return new Selector(asset, Optional.empty(), Optional.of(host));
    }

    public static Selector release(String asset, String host) {
        return new Selector(asset, Optional.of(host), Optional.empty());
    }

    /** From one chain to another, either of which may be the asset's own. */
    public static Selector between(String asset, String origin, String from, String to) {
        Optional<String> destination = Optional.of(to).filter(Predicate.not(origin::equals));
        return new Selector(
                asset,
                from.equals(origin) && destination.isPresent() ? Optional.empty() : Optional.of(from),
                destination);
    }

    public static Selector parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new DecodeException("a selector looks like ASSET/toHost, ASSET/fromHost or ASSET/fromHost_toOther");
        }
        return new Selector(
                parts.group("asset"),
                Optional.ofNullable(parts.group("from")),
                Optional.ofNullable(parts.group("mint")).or(() -> Optional.ofNullable(parts.group("to"))));
    }

    @Override
    public String toString() {
        Stream<String> sides = Stream.concat(from.map("from"::concat).stream(), to.map("to"::concat).stream());
        return asset + "/" + sides.collect(Collectors.joining("_"));
    }
}
