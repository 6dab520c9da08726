package darknode.node.wallet;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.chains.Endpoint;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user has chosen for one coin.
 *
 * @param lookahead how many addresses beyond the last used one are watched
 * @param shown the last receiving addresses that {@code address --new} gave
 */
record CoinSettings(Birthday birthday, int lookahead, Optional<Endpoint> endpoint, List<KeyPath> shown) {
    // Five times BIP44's gap, since blocks need not hold payments in the order of their addresses.
    static final int USUAL_LOOKAHEAD = 100;
    static final int MAX_LOOKAHEAD = 10_000;
    private static final int MAX_TEXT = 1 << 20;

    CoinSettings {
        CoinWallet.requireLookahead(lookahead);
    }

    CoinSettings(Birthday birthday) {
        this(birthday, USUAL_LOOKAHEAD, Optional.empty(), List.of());
    }

    static CoinSettings read(Decoder in) {
        return new CoinSettings(
                Birthday.read(in),
                in.number(MAX_LOOKAHEAD),
                in.optional(
                        _ -> new Endpoint(URI.create(in.text(MAX_TEXT)), in.optional(_ -> Path.of(in.text(MAX_TEXT))))),
                in.list(Purpose.values().length, KeyPath::read));
    }

    void write(Encoder out) {
        out.value(birthday, Birthday::write)
                .number(lookahead)
                .optional(
                        endpoint,
                        (node, _) -> out.text(node.url().toString())
                                .optional(
                                        node.cookieFile(),
                                        (file, _) ->
                                                out.text(file.toAbsolutePath().toString())))
                .list(shown, KeyPath::write);
    }

    CoinSettings withEndpoint(Endpoint next) {
        return new CoinSettings(birthday, lookahead, Optional.of(next), shown);
    }

    CoinSettings withShown(KeyPath path) {
        return new CoinSettings(
                birthday,
                lookahead,
                endpoint,
                Stream.concat(shown.stream().filter(other -> other.purpose() != path.purpose()), Stream.of(path))
                        .toList());
    }
}
