package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The gateway of an asset that starts on this host, in the latest state. Methods that return a {@link Call} leave
 * sending it to a {@link Wallet}.
 */
public final class LockGateway {
    private final Contract contract;

    public LockGateway(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    public Account address() {
        return contract.address();
    }

    /** For what both kinds of gateway share: the authority, the owner, the selector, refunds and events. */
    public MintGateway common() {
        return new MintGateway(contract.chain(), address());
    }

    /** Empty for the native coin. */
    public Optional<Token> token() {
        return Optional.of(contract.read(AbiReader::account, "token()"))
                .filter(Predicate.not(Account.ZERO::equals))
                .map(token -> new Token(contract.chain(), token));
    }

    public boolean isNative() {
        return token().isEmpty();
    }

    /** The least that a lock must deliver. */
    public Amount minimum() {
        return contract.read(AbiReader::amount, "minimumLockAmount()");
    }

    public Amount held() {
        return contract.read(AbiReader::amount, "held()");
    }

    public long lockCount() {
        return contract.read(AbiReader::number, "nextN()");
    }

    /** What a holder must send before it can lock an amount, each call after the one before is mined. */
    public List<Call> approvals(Account holder, Amount amount) {
        return token().map(token -> approvals(token, holder, amount)).orElse(List.of());
    }

    /** For the native coin, the call carries the amount as its value. */
    public Call lock(String to, String chain, Bytes payload, Amount amount) {
        return carrying(amount, Abi.call("lock(string,string,bytes,uint256)", to, chain, payload, amount));
    }

    public Call lock(String to, String chain, Bytes payload, Amount amount, Account refundTo) {
        return carrying(
                amount, Abi.call("lock(string,string,bytes,uint256,address)", to, chain, payload, amount, refundTo));
    }

    /** Must be sent by the approval's recipient. */
    public Call release(Bytes32 pHash, Amount amount, Bytes32 nHash, Signature approval) {
        return contract.call("release(bytes32,uint256,bytes32,bytes)", pHash, amount, nHash, approval);
    }

    public Call refund(long lockCounter, Signature approval) {
        return common().refund(lockCounter, approval);
    }

    private List<Call> approvals(Token token, Account holder, Amount amount) {
        Amount allowed = token.allowance(holder, address());
        if (!allowed.isBelow(amount)) {
            return List.of();
        }
        Call approval = token.approve(address(), amount);
        // Some tokens change an allowance only from or to zero.
        return allowed.isZero() ? List.of(approval) : List.of(token.approve(address(), Amount.ZERO), approval);
    }

    private Call carrying(Amount amount, Bytes data) {
        return new Call(Optional.of(address()), isNative() ? amount : Amount.ZERO, data);
    }
}
