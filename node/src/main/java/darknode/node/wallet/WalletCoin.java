package darknode.node.wallet;

import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.chains.Network;
import java.util.Arrays;
import java.util.List;

/** The coins that the wallet holds, and the numbers by which other wallets know their keys. */
public enum WalletCoin {
    BTC(0, 128, 239),
    DOGE(3, 158, 241);

    // SLIP-44 gives every test network this one.
    private static final int TEST_COIN_TYPE = 1;
    private static final int REGTEST_WIF = 239;
    private static final Versions XPUB = new Versions(0x0488b21e, 0x0488ade4);
    private static final Versions DGUB = new Versions(0x02facafd, 0x02fac398);
    private static final Versions TPUB = new Versions(0x043587cf, 0x04358394);
    private static final Versions ZPUB = new Versions(0x04b24746, 0x04b2430c);
    private static final Versions VPUB = new Versions(0x045f1cf6, 0x045f18bc);

    private final int coinType;
    private final int mainWif;
    private final int testWif;

    /** The first four bytes of extended keys. */
    record Versions(int ofPublic, int ofPrivate) {}

    WalletCoin(int coinType, int mainWif, int testWif) {
        this.coinType = coinType;
        this.mainWif = mainWif;
        this.testWif = testWif;
    }

    public static WalletCoin parse(String symbol) {
        return Arrays.stream(values())
                .filter(coin -> coin.name().equalsIgnoreCase(symbol.strip()))
                .findFirst()
                .orElseThrow(() ->
                        new DecodeException("the wallet holds BTC and DOGE, not '" + Text.printable(symbol, 12) + "'"));
    }

    public Purpose purpose(boolean segwit) {
        Purpose purpose = segwit ? Purpose.SEGWIT : Purpose.LEGACY;
        if (!purposes().contains(purpose)) {
            throw new DecodeException(this + " has no segwit");
        }
        return purpose;
    }

    List<Purpose> purposes() {
        return this == BTC ? List.of(Purpose.values()) : List.of(Purpose.LEGACY);
    }

    int coinType(Network network) {
        return network == Network.MAINNET ? coinType : TEST_COIN_TYPE;
    }

    Versions versions(Network network, Purpose purpose) {
        if (purpose == Purpose.SEGWIT) {
            return network == Network.MAINNET ? ZPUB : VPUB;
        }
        if (network != Network.MAINNET) {
            return TPUB;
        }
        return switch (this) {
            case BTC -> XPUB;
            case DOGE -> DGUB;
        };
    }

    int wifVersion(Network network) {
        return switch (network) {
            case MAINNET -> mainWif;
            case TESTNET -> testWif;
            case REGTEST -> REGTEST_WIF;
        };
    }
}
