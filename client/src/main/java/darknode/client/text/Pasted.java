package darknode.client.text;

import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.bridge.renvm.Origin;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.host.HostPreset;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses as people paste them. A mistake is a {@link DecodeException} that says what is wrong. */
public final class Pasted {
    // With the no-break spaces and invisible marks that pages and chats add.
    private static final String PADDING = "[\\s\\p{Z}\\p{Cf}]";
    private static final Pattern FORM = Pattern.compile(
            PADDING + "*+(?:(?<scheme>[A-Za-z]++):(?://)?)?(?<address>[^?]*?)(?<query>\\?.*?)?" + PADDING + "*+");
    private static final int MAX_LENGTH = 1000;

    private Pasted() {}

    /** Takes a payment URI too, such as {@code bitcoin:…?amount=1}, and only its address counts. */
    public static Address address(String text, Origin origin) {
        AddressCodec addresses = origin.rules().addresses();
        Link link = Link.of(text);
        return withPrefix(link, origin)
                .orElseGet(() -> addresses.parse(link.addressOn(origin.chain()::equalsIgnoreCase, origin.chain())));
    }

    /** An address as each of some chains reads it, for those that can. At least one must. */
    public static Map<String, Address> readings(String text, Map<String, Origin> origins) {
        Map<String, Address> readings = new TreeMap<>();
        Set<String> objections = new LinkedHashSet<>();
        origins.forEach((asset, origin) -> {
            try {
                origin.coin().ifPresent(_ -> readings.put(asset, address(text, origin)));
            } catch (DecodeException e) {
                objections.add(e.getMessage());
            }
        });
        if (readings.isEmpty()) {
            throw new DecodeException(
                    objections.isEmpty() ? "this network has only accounts on hosts" : String.join("; ", objections));
        }
        return readings;
    }

    /** Whether it was meant as an account, even if a digit is missing. No coin's address has so long a run of them. */
    public static boolean looksLikeAccount(String text) {
        return text.matches("(?is).*[0-9a-f]{38}.*") || isBech32Account(text);
    }

    public static Account account(String text) {
        String bare = Link.of(text).addressOn(Pasted::isHost, "a host");
        if (!bare.matches("(0[xX])?[0-9a-fA-F]{40}") && !isBech32Account(bare)) {
            throw new DecodeException("expected an account address: 0x and 40 hexadecimal digits");
        }
        return Account.parse(bare.replaceFirst("^0X", "0x"));
    }

    /** An account that tokens can be sent to. */
    public static Account recipient(String text) {
        Account account = account(text);
        if (account.equals(Account.ZERO)) {
            throw new DecodeException("tokens sent to the zero address are lost");
        }
        return account;
    }

    /** On some chains what looks like a link's scheme is the address's own prefix. */
    private static Optional<Address> withPrefix(Link link, Origin origin) {
        return link.scheme().flatMap(scheme -> origin.address(scheme + ":" + link.address()));
    }

    private static boolean isHost(String scheme) {
        return HostPreset.all().stream().map(HostPreset::name).anyMatch(scheme::equalsIgnoreCase);
    }

    private static boolean isBech32Account(String text) {
        return HostPreset.all().stream()
                .flatMap(preset -> preset.addressPrefix().stream())
                .anyMatch(prefix -> text.matches("(?is)(.*\\W)?" + prefix + "1[a-z0-9]{36,}.*"));
    }

    private record Link(Optional<String> scheme, String address) {
        static Link of(String text) {
            Matcher parts = FORM.matcher(text);
            if (text.length() > MAX_LENGTH || !parts.matches()) {
                throw new DecodeException("expected one address");
            }
            // BIP21: a wallet that does not know a required parameter must not pay.
            if (Objects.requireNonNullElse(parts.group("query"), "").matches("(?i).*[?&]req-.*")) {
                throw new DecodeException("the link requires a feature that is not supported");
            }
            return new Link(Optional.ofNullable(parts.group("scheme")), parts.group("address"));
        }

        String addressOn(Predicate<String> isItsScheme, String chain) {
            scheme.filter(isItsScheme.negate()).ifPresent(other -> {
                throw new DecodeException(
                        "this is a " + Text.printable(other, 32) + ": link, and no address on " + chain);
            });
            return address;
        }
    }
}
