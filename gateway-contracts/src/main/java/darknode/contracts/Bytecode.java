package darknode.contracts;

import darknode.base.Bytes;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Wallet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The compiled contracts, which the build puts beside this class. */
final class Bytecode {
    private Bytecode() {}

    static Call deployment(String contract, Object... constructorArguments) {
        return Creation.of(contract, constructorArguments).call();
    }

    /** Waits until the contract is mined, and returns its address. */
    static Account deploy(Wallet deployer, String contract, Object... constructorArguments) {
        return created(deployer.transact(deployment(contract, constructorArguments)));
    }

    static Bytes of(String contract) {
        try (InputStream in = Bytecode.class.getResourceAsStream(contract + ".bin")) {
            if (in == null) {
                throw new IllegalStateException("this build lacks the compiled contract " + contract);
            }
            return Bytes.fromHex(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Account created(Receipt receipt) {
        return receipt.created()
                .orElseThrow(() -> new ChainException("transaction 0x" + receipt.transaction() + " made no contract"));
    }
}
