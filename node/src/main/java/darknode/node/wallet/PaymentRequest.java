package darknode.node.wallet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.chains.address.Address;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A payment as its user asked for it.
 *
 * @param amount empty for all that is available
 * @param data for an OP_RETURN
 * @param note what a payment link says of itself
 */
public record PaymentRequest(Address recipient, Optional<Amount> amount, Optional<Bytes> data, Optional<String> note) {
    private static final String PADDING = "^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$";
    private static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2},[0-9]{3}");
    private static final int MAX_NOTE = 100;

    /** A mistake is an {@link IllegalArgumentException}. */
    public static PaymentRequest parse(CoinNetwork chain, String to, Optional<String> coins, Optional<Bytes> data) {
        if (to.matches("(?i)all|[0-9.,]{1,20}")) {
            throw new DecodeException("the address comes first, and then the amount");
        }
        Address recipient = chain.recipient(to);
        Optional<Amount> linked = parameter(to, "amount").map(text -> linked(text, chain));
        if (coins.isEmpty() && linked.isEmpty()) {
            throw new DecodeException("give an amount after the address, such as 0.5, or all");
        }
        Optional<Amount> amount = coins.isEmpty() ? linked : typed(coins.get(), chain);
        if (linked.isPresent() && !linked.equals(amount)) {
            throw new DecodeException("the link asks for " + chain.show(linked.get())
                    + "; leave your amount out, or give the address alone");
        }
        Amount dust = chain.rules().policy().dust();
        if (amount.filter(value -> value.isBelow(dust)).isPresent()) {
            throw new DecodeException("the smallest payment that nodes pass on is " + chain.show(dust));
        }
        if (data.filter(Bytes::isEmpty).isPresent()) {
            throw new DecodeException("the data is empty");
        }
        // It refuses more than an output can carry.
        data.ifPresent(chain.rules()::dataScript);
        return new PaymentRequest(
                recipient,
                amount,
                data,
                Stream.of("label", "message")
                        .flatMap(name -> parameter(to, name).stream())
                        .reduce((label, message) -> label + ": " + message)
                        .map(note -> Text.printable(note, MAX_NOTE)));
    }

    private static Optional<Amount> typed(String text, CoinNetwork chain) {
        String number = text.replaceAll(PADDING, "")
                .replaceFirst("(?i)(?<=[0-9])\\p{Z}?" + chain.coin().asset() + "$", "");
        if (number.equalsIgnoreCase("all")) {
            return Optional.empty();
        }
        if (THOUSANDS.matcher(number).matches()) {
            throw new DecodeException("%s could mean %s or %s; write one of those"
                    .formatted(number, number.replace(",", ""), number.replace(',', '.')));
        }
        if (number.matches("[0-9]*[.,][0-9]+")) {
            number = "0" + number.replace(',', '.');
        }
        return Optional.of(Amount.parseCoins(number, chain.coin().decimals()));
    }

    // BIP21 allows no comma, so none is guessed at.
    private static Amount linked(String text, CoinNetwork chain) {
        try {
            return Amount.parseCoins(
                    text.replaceFirst("^\\.", "0."), chain.coin().decimals());
        } catch (DecodeException e) {
            throw new DecodeException("the link's amount cannot be read: " + e.getMessage(), e);
        }
    }

    private static Optional<String> parameter(String link, String name) {
        List<String> values = Pattern.compile("(?i)[?&](?:amp;)?" + name + "=([^&]*)")
                .matcher(link.replaceAll(PADDING, ""))
                .results()
                .map(match -> unescape(match.group(1)))
                .distinct()
                .toList();
        if (values.size() > 1) {
            throw new DecodeException("the link has more than one " + name);
        }
        return values.stream().findFirst().filter(value -> !value.isEmpty());
    }

    private static String unescape(String value) {
        return URLDecoder.decode(value.replaceAll("%(?![0-9a-fA-F]{2})", "%25"), StandardCharsets.UTF_8);
    }
}
