package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Abi;

/** The contract that claims an approval for a recipient, so that anyone can pay the gas. */
public record BasicBridge(Account address) {
    /** The payload of a gateway whose {@code to} is this bridge. */
    public static Bytes payload(String asset, Account recipient) {
        return Abi.encode(asset, recipient);
    }

    public Call mint(String asset, Account recipient, Amount amount, Bytes32 nHash, Signature approval) {
        return Call.of(
                address,
                Abi.call("mint(string,address,uint256,bytes32,bytes)", asset, recipient, amount, nHash, approval));
    }
}
