package darknode.node.founding;

import darknode.base.Text;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Reverted;
import darknode.chains.host.HostPreset;
import darknode.contracts.Token;
import darknode.node.config.Manifest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An asset that starts on a host, as a founder names it: {@code SYMBOL=HOST:CONTRACT[:DECIMALS]}, or
 * {@code SYMBOL=HOST:native}. A mistake is an {@link IllegalArgumentException} or a {@link DecodeException}.
 *
 * @param contract empty for the native coin
 * @param decimals empty to ask the token
 */
public record TokenChoice(String symbol, String host, Optional<Account> contract, Optional<Integer> decimals) {
    private static final Pattern FORM = Pattern.compile("(\\w+)=(\\w+):(?:native|(\\w+)(?::([0-9]{1,3}))?)");

    public static TokenChoice parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "a token is given as SYMBOL=HOST:CONTRACT or SYMBOL=HOST:native, not as " + Text.printable(text));
        }
        return new TokenChoice(
                parts.group(1),
                parts.group(2),
                Optional.ofNullable(parts.group(3)).map(Account::parse),
                Optional.ofNullable(parts.group(4)).map(Integer::valueOf));
    }

    /** Checks it against its host. */
    public Manifest.Token resolve(ContractChain chain) {
        // Clients take this symbol, and no other, for the host's own coin.
        HostPreset.find(host).map(HostPreset::nativeSymbol).ifPresent(coin -> {
            if (coin.equals(symbol) != contract.isEmpty()) {
                throw new IllegalArgumentException(
                        "the native coin of " + host + ", and nothing else there, is called " + coin);
            }
        });
        return new Manifest.Token(
                symbol,
                host,
                contract,
                contract.map(address -> decimalsOf(new Token(chain, address))).orElse(TokenPricing.NATIVE_DECIMALS));
    }

    private int decimalsOf(Token token) {
        try {
            token.balanceOf(token.address());
        } catch (Reverted noToken) {
            throw new IllegalArgumentException(
                    token.address() + " on " + host + " reports no balances, so it is no ERC-20 token", noToken);
        }
        try {
            int reported = token.decimals();
            if (decimals.orElse(reported) != reported) {
                throw new IllegalArgumentException(
                        symbol + " has " + reported + " decimals, not " + decimals.orElseThrow());
            }
            return reported;
        } catch (Reverted optionalInTheStandard) {
            return decimals.orElseThrow(() -> new IllegalArgumentException(
                    symbol + " does not report its decimals; give them as SYMBOL=HOST:CONTRACT:DECIMALS"));
        }
    }
}
