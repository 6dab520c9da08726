package darknode.chains.bitcoin;

import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.rpc.JsonRpcClient;
import java.util.Optional;
import java.util.stream.Stream;

/** Where Bitcoin and Bitcoin Cash parted, on a network whose first block they share. */
public record Split(Bytes32 genesis, Height height, Bytes32 firstCashBlock) {
    public static final Split MAINNET = new Split(
            Bytes32.fromHex("000000000019d6689c085ae165831e934ff763ae46a2a6c172b3f1b60a8ce26f"),
            new Height(478_559),
            Bytes32.fromHex("000000000000000000651ef99cb9fcbe0dadde1d424bd9f15ff20136191a5eec"));
    public static final Split TESTNET = new Split(
            Bytes32.fromHex("000000000933ea01ad0ee984209779baaec3ced90fa3f408719526f8d77f4943"),
            new Height(1_155_876),
            Bytes32.fromHex("00000000000e38fef93ed9582a7df43815d5c2ba9fd37ef70c9a0ea4a285b8f5"));

    /** Refuses the nodes of Bitcoin Cash, and of every chain that came out of it later. */
    static final Dialect BITCOIN_SIDE = new Dialect() {
        @Override
        public Optional<String> signOfAnotherChain(JsonRpcClient rpc, Bytes32 genesis) {
            return Stream.of(MAINNET, TESTNET)
                    .filter(split -> split.genesis.equals(genesis)
                            && hashAt(rpc, split.height).equals(Optional.of(split.firstCashBlock)))
                    .findFirst()
                    .map(split -> "its block " + split.height + " is Bitcoin Cash's");
        }
    };
}
