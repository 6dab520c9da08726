package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import java.util.Optional;

/** The contract that claims an approval for a recipient, so that anyone can pay the gas. */
public record BasicBridge(Account address) {
    /** The payload of a gateway whose {@code to} is this bridge. */
    public static Bytes payload(String asset, Account recipient) {
        return Abi.encode(asset, recipient);
    }

    /** Whom a payload names, if it is one of this bridge's. */
    public static Optional<Account> recipient(String asset, Bytes payload) {
        try {
            AbiReader in = new AbiReader(payload);
            in.word();
            return Optional.of(in.account())
                    .filter(recipient -> payload(asset, recipient).equals(payload));
        } catch (DecodeException anotherPayload) {
            return Optional.empty();
        }
    }

    public Call mint(String asset, Account recipient, Amount amount, Bytes32 nHash, Signature approval) {
        return Call.of(
                address,
                Abi.call("mint(string,address,uint256,bytes32,bytes)", asset, recipient, amount, nHash, approval));
    }

    /** The same at a lock gateway, for a token or the native coin. */
    public Call release(String asset, Account recipient, Amount amount, Bytes32 nHash, Signature approval) {
        return Call.of(
                address,
                Abi.call("release(string,address,uint256,bytes32,bytes)", asset, recipient, amount, nHash, approval));
    }
}
