package darknode.chains.evm;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import java.util.Optional;
import java.util.function.Function;

/** A deployed contract's read-only functions. */
public record Contract(ContractChain chain, Account address) {
    /** Calls a function in the latest state. */
    public <T> T read(Function<AbiReader, T> result, String signature, Object... arguments) {
        return read(Optional.empty(), result, signature, arguments);
    }

    public <T> T readAt(Height height, Function<AbiReader, T> result, String signature, Object... arguments) {
        return read(Optional.of(height), result, signature, arguments);
    }

    /** A call for a {@link Wallet} to send. */
    public Call call(String signature, Object... arguments) {
        return Call.of(address, Abi.call(signature, arguments));
    }

    private <T> T read(Optional<Height> at, Function<AbiReader, T> result, String signature, Object[] arguments) {
        Bytes answer = chain.call(address, Abi.call(signature, arguments), at);
        if (answer.isEmpty()) {
            throw new ChainException("there is no contract at " + address
                    + at.map(height -> " as of block " + height).orElse(""));
        }
        try {
            return result.apply(new AbiReader(answer));
        } catch (DecodeException e) {
            throw new ChainException(address + " gave a malformed answer to " + signature + ": " + e.getMessage(), e);
        }
    }
}
