package darknode.node.index;

import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.client.text.Pasted;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What somebody typed into a search, as everything that it may name.
 *
 * @param id a hash, which may be a transfer's id
 * @param readings an address, for each asset that can read it
 */
public record Query(Optional<Bytes32> id, Map<String, Address> readings, List<Topic> topics) {
    private static final int MAX_LENGTH = 1000;

    // Terminals and chats break long lines, and add invisible marks.
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");
    private static final Pattern HEX = Pattern.compile("(?:0x)?([0-9a-f]{38,})");
    private static final Pattern BASE64_HASH = Pattern.compile("[\\w-]{42}[AEIMQUYcgkosw048]");

    /** Throws a {@link DecodeException} for text that can name nothing on this network. */
    public static Query parse(String typed, Catalogue catalogue) {
        String text = SPACE.matcher(typed).replaceAll("");
        if (text.isEmpty() || typed.length() > MAX_LENGTH) {
            throw new DecodeException("expected a transaction id, an address or a transfer's hash");
        }
        // A search sends nothing anywhere, so an account's checksum does not matter.
        String lowerCase = text.toLowerCase(Locale.ROOT);
        Matcher hex = HEX.matcher(lowerCase);
        if (hex.matches()) {
            return ofHex(hex.group(1), catalogue);
        }
        if (Pasted.looksLikeAccount(lowerCase)) {
            return of(Pasted.account(lowerCase));
        }
        try {
            return of(readings(text, lowerCase, catalogue));
        } catch (DecodeException e) {
            if (BASE64_HASH.matcher(text).matches()) {
                return of(Bytes32.of(Base64.getUrlDecoder().decode(text)), catalogue);
            }
            throw new DecodeException("it is no hash, and no address on this network: " + e.getMessage(), e);
        }
    }

    private static Query ofHex(String digits, Catalogue catalogue) {
        return switch (digits.length()) {
            case 2 * Bytes32.SIZE -> of(Bytes32.fromHex(digits), catalogue);
            case 2 * Account.SIZE -> of(Account.parse(digits));
            default ->
                throw new DecodeException(
                        "it has " + digits.length() + " hexadecimal digits; a hash has 64, and an account 40");
        };
    }

    /** Case is part of a Base58 address, but not of the other kinds. */
    private static Map<String, Address> readings(String text, String lowerCase, Catalogue catalogue) {
        try {
            return catalogue.readings(text);
        } catch (DecodeException asTyped) {
            try {
                return catalogue.readings(lowerCase);
            } catch (DecodeException _) {
                throw asTyped;
            }
        }
    }

    private static Query of(Bytes32 hash, Catalogue catalogue) {
        Stream<Topic> nHashes = catalogue.assets().stream().map(asset -> Topic.nHash(asset, hash));
        Stream<Topic> others = Stream.of(Topic.transfer(hash), Topic.transaction(hash), Topic.settlement(hash));
        return new Query(
                Optional.of(hash), Map.of(), Stream.concat(others, nHashes).toList());
    }

    private static Query of(Account account) {
        return new Query(Optional.empty(), Map.of(), List.of(Topic.recipient(account.toString())));
    }

    private static Query of(Map<String, Address> readings) {
        List<Topic> topics = readings.entrySet().stream()
                .flatMap(reading -> Stream.of(
                        Topic.gateway(reading.getKey(), reading.getValue().text()),
                        Topic.recipient(reading.getValue().text())))
                .distinct()
                .toList();
        return new Query(Optional.empty(), readings, topics);
    }
}
