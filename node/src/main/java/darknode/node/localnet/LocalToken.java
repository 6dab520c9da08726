package darknode.node.localnet;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostPreset;
import darknode.contracts.Token;
import darknode.node.config.Manifest;
import darknode.node.founding.TokenPricing;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An asset that starts on one of a local network's hosts. */
record LocalToken(String symbol, String host, boolean isNative, int decimals) {
    /** The ERC-20s that a local network can make up, with the decimals of their namesakes. */
    private static final Map<String, Integer> SAMPLES = Map.of("DAI", 18, "USDC", 6);

    private static final String FUNDED_TOKENS = "1000000";

    /** Empty if the symbol can only be a coin's. */
    static Optional<LocalToken> find(String symbol, List<String> hosts) {
        if (SAMPLES.containsKey(symbol)) {
            return Optional.of(new LocalToken(symbol, hosts.getFirst(), false, SAMPLES.get(symbol)));
        }
        List<String> owners = HostPreset.all().stream()
                .filter(preset -> preset.nativeSymbol().equals(symbol))
                .map(HostPreset::name)
                .toList();
        if (owners.isEmpty()) {
            return Optional.empty();
        }
        String host = hosts.stream()
                .filter(owners::contains)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        symbol + " is the coin of " + owners.getFirst() + ", which is not among the hosts " + hosts));
        return Optional.of(new LocalToken(symbol, host, true, TokenPricing.NATIVE_DECIMALS));
    }

    /** Deploys the ERC-20, if it is one, and gives the holder some. */
    Manifest.Token create(Wallet deployer, Account holder) {
        if (isNative) {
            return new Manifest.Token(symbol, host, Optional.empty(), decimals);
        }
        Token token = Token.deploySample(deployer, symbol, decimals);
        deployer.transact(token.mint(holder, Amount.parseCoins(FUNDED_TOKENS, decimals)));
        return new Manifest.Token(symbol, host, Optional.of(token.address()), decimals);
    }
}
