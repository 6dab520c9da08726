package darknode.chains.evm;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import java.util.Map;
import java.util.function.Function;

/** Puts what a contract reverted with into plain words. */
final class Reverts {
    private static final Map<Bytes, Function<AbiReader, String>> KNOWN = Map.ofEntries(
            known("Error(string)", in -> Text.printable(in.text())),
            known("Panic(uint256)", in -> "the contract failed with panic code " + in.amount()),
            known("OwnableUnauthorizedAccount(address)", in -> "only the owner may do this, not " + in.account()),
            known("OwnableInvalidOwner(address)", in -> in.account() + " cannot be the owner"),
            known(
                    "ERC20InsufficientBalance(address,uint256,uint256)",
                    in -> in.account() + " holds " + in.amount() + " base units but needs " + in.amount()),
            known(
                    "ERC20InsufficientAllowance(address,uint256,uint256)",
                    in -> in.account() + " may spend " + in.amount() + " base units but needs " + in.amount()),
            known("ERC20InvalidReceiver(address)", in -> "tokens cannot be sent to " + in.account()),
            known("ERC20InvalidSpender(address)", in -> in.account() + " cannot be allowed to spend tokens"),
            known("ReentrancyGuardReentrantCall()", _ -> "the contract was called again in the middle of a transfer"),
            known("SafeERC20FailedOperation(address)", in -> "the token " + in.account() + " refused the transfer"));

    private Reverts() {}

    static String explain(Bytes data) {
        if (data.size() < Abi.SELECTOR_SIZE) {
            return "the contract refused, and gave no reason";
        }
        Bytes selector = data.slice(0, Abi.SELECTOR_SIZE);
        Function<AbiReader, String> wording =
                KNOWN.getOrDefault(selector, _ -> "the contract refused with the error 0x" + selector);
        try {
            return wording.apply(new AbiReader(data.slice(Abi.SELECTOR_SIZE, data.size())));
        } catch (DecodeException e) {
            return "the contract refused with a malformed error 0x" + selector;
        }
    }

    private static Map.Entry<Bytes, Function<AbiReader, String>> known(
            String signature, Function<AbiReader, String> wording) {
        return Map.entry(Abi.selector(signature), wording);
    }
}
