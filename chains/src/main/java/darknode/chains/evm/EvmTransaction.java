package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import java.math.BigInteger;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.Sign;
import org.web3j.crypto.TransactionEncoder;

/** An unsigned transaction: EIP-155 for a legacy price, and type 2 for an EIP-1559 one. */
public record EvmTransaction(long chainId, long nonce, GasPrice price, long gasLimit, Call call) {
    // EIP-155: v = 35 + 2 * chain id + parity. For typed transactions web3j takes 27 + parity.
    private static final int LEGACY_V = 35;
    private static final int TYPED_V = 27;

    public Bytes32 digest() {
        return Hashes.keccak256(Bytes.of(
                price instanceof GasPrice.Legacy
                        ? TransactionEncoder.encode(raw(), chainId)
                        : TransactionEncoder.encode(raw())));
    }

    /** The bytes to broadcast, given a signature of the {@link #digest}. */
    public Bytes signed(Signature signature) {
        long v = (price instanceof GasPrice.Legacy ? LEGACY_V + 2 * chainId : TYPED_V) + (signature.oddNonce() ? 1 : 0);
        Sign.SignatureData data = new Sign.SignatureData(
                BigInteger.valueOf(v).toByteArray(),
                signature.r().toArray(),
                signature.s().toArray());
        return Bytes.of(TransactionEncoder.encode(raw(), data));
    }

    private RawTransaction raw() {
        BigInteger number = BigInteger.valueOf(nonce);
        BigInteger gas = BigInteger.valueOf(gasLimit);
        String to = call.to().map(Account::toString).orElse("");
        BigInteger value = call.value().units();
        String data = call.data().toHex();
        return switch (price) {
            case GasPrice.Legacy(Amount each) ->
                RawTransaction.createTransaction(number, each.units(), gas, to, value, data);
            case GasPrice.Eip1559(Amount maximum, Amount tip) ->
                RawTransaction.createTransaction(chainId, number, gas, to, value, data, tip.units(), maximum.units());
        };
    }
}
