package darknode.chains;

import darknode.base.DecodeException;
import java.util.Arrays;
import java.util.Locale;

/** Which of a chain's networks is meant. */
public enum Network {
    MAINNET,
    TESTNET,
    REGTEST;

    public static Network parse(String name) {
        return Arrays.stream(values())
                .filter(network -> network.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new DecodeException("the network must be mainnet, testnet or regtest"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
