package darknode.contracts;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import java.util.Map;
import java.util.Set;

/** One of our contracts, and its constructor's encoded arguments. */
record Creation(String contract, Bytes arguments) {
    /**
     * The SHA-256 of what earlier releases deployed, so that a newcomer can still check a network that they founded.
     */
    private static final Map<String, Set<Bytes32>> RELEASED = Map.of(
            "BasicBridge", Set.of(Bytes32.fromHex("5305200760995508f2952a3ad56fcc6f1109993a828faf3d977520888c742bc2")),
            "GatewayRegistry",
                    Set.of(Bytes32.fromHex("153a1239f5ac858efb9a057be654f75f17332df686e19348fb8cfc28b3e4a170")),
            "MintGateway", Set.of(Bytes32.fromHex("1c1d6201a1ad69aad03e1a92deb300b3786cee2c0b941097491793a9d6933667")));

    static Creation of(String contract, Object... arguments) {
        return new Creation(contract, Abi.encode(arguments));
    }

    Call call() {
        return Call.deployment(Bytes.concat(Bytecode.of(contract), arguments));
    }

    /** Whether a transaction with this input creates the contract. */
    boolean matches(Bytes input) {
        int codeSize = input.size() - arguments.size();
        if (codeSize < 0 || !input.slice(codeSize, input.size()).equals(arguments)) {
            return false;
        }
        Bytes code = input.slice(0, codeSize);
        return code.equals(Bytecode.of(contract))
                || RELEASED.getOrDefault(contract, Set.of()).contains(Hashes.sha256(code));
    }
}
