package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.GatewayLog;
import java.util.List;

/**
 * A mint gateway, in the latest state. Methods that return a {@link Call} leave sending it to a {@link Wallet}. Those
 * for the authority, the owner, refunds, {@link #isMinted} and {@link #burnsIn} also work at the address of a
 * {@link LockGateway}.
 */
public final class MintGateway {
    private final Contract contract;

    public MintGateway(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    public static Bytes32 selectorHash(String asset, String host) {
        return Hashes.keccak256(Bytes.utf8(asset + "/to" + host));
    }

    public Account address() {
        return contract.address();
    }

    public Token token() {
        return new Token(contract.chain(), contract.read(AbiReader::account, "token()"));
    }

    /** Zero until the owner has set one. */
    public Account authority() {
        return contract.read(AbiReader::account, "mintAuthority()");
    }

    /** Zero once renounced. */
    public Account owner() {
        return contract.read(AbiReader::account, "owner()");
    }

    /** Who has been offered the gateway; zero if nobody. */
    public Account pendingOwner() {
        return contract.read(AbiReader::account, "pendingOwner()");
    }

    /** A second signer, which must be zero. */
    public Account legacyAuthority() {
        return contract.read(AbiReader::account, "legacyMintAuthority()");
    }

    public Bytes32 selector() {
        return contract.read(AbiReader::word, "selectorHash()");
    }

    public Account feeRecipient() {
        return contract.read(AbiReader::account, "feeRecipient()");
    }

    public Amount minimumBurn() {
        return contract.read(AbiReader::amount, "minimumBurnAmount()");
    }

    /** In basis points. */
    public int mintFee() {
        return contract.read(in -> in.number(Amount.BASIS_POINTS), "mintFee()");
    }

    /** In basis points. */
    public int burnFee() {
        return contract.read(in -> in.number(Amount.BASIS_POINTS), "burnFee()");
    }

    public boolean isMinted(Bytes32 nHash) {
        return contract.read(AbiReader::flag, "isMinted(bytes32)", nHash);
    }

    public Account refundAddress(long burnCounter) {
        return contract.read(AbiReader::account, "getRefund(uint256)", burnCounter);
    }

    public boolean isRefunded(long burnCounter) {
        return contract.read(
                in -> {
                    in.account();
                    return in.flag();
                },
                "getRefund(uint256)",
                burnCounter);
    }

    /** Must be sent by the approval's recipient. */
    public Call mint(Bytes32 pHash, Amount amount, Bytes32 nHash, Signature approval) {
        return contract.call("mint(bytes32,uint256,bytes32,bytes)", pHash, amount, nHash, approval);
    }

    public Call burn(String to, Amount amount) {
        return contract.call("burn(bytes,uint256)", to, amount);
    }

    public Call burn(String to, Amount amount, Account refundTo) {
        return contract.call("burn(bytes,uint256,address)", to, amount, refundTo);
    }

    public Call burnWithPayload(String to, String chain, Bytes payload, Amount amount) {
        return contract.call("burnWithPayload(string,string,bytes,uint256)", to, chain, payload, amount);
    }

    /** The burns that a transaction made at this gateway. */
    public List<GatewayLog.Burned> burnsIn(Receipt receipt) {
        return GatewayLog.burnsIn(receipt, address());
    }

    /** What the authority signs to refund a burn; {@code amount} is the logged one. */
    public Bytes32 refundDigest(long chainId, long burnCounter, Account refundTo, Amount amount) {
        return Abi.taggedHash("darknode/refund/1", chainId, address(), burnCounter, refundTo, amount);
    }

    public Call refund(long burnCounter, Signature approval) {
        return contract.call("refund(uint256,bytes)", burnCounter, approval);
    }

    /** What the old key signs to hand the authority to the next. */
    public Bytes32 rotationDigest(long chainId, long epoch, Account next) {
        return Abi.taggedHash("darknode/rotate/1", chainId, address(), epoch, next);
    }

    /** Ren's original gateways cannot: only the owner of their signature verifier can name another authority. */
    public boolean canRotate() {
        try {
            contract.read(AbiReader::word, "authorityEpoch()");
            return true;
        } catch (Reverted noSuchFunction) {
            return false;
        }
    }

    public Call rotateAuthority(long epoch, Account next, Signature byOldKey) {
        return contract.call("rotateAuthority(uint256,address,bytes)", epoch, next, byOldKey);
    }

    /** For the owner. */
    public Call updateMintAuthority(Account next) {
        return contract.call("updateMintAuthority(address)", next);
    }

    /** Takes effect when the next owner calls {@link #acceptOwnership}. */
    public Call transferOwnership(Account next) {
        return contract.call("transferOwnership(address)", next);
    }

    public Call acceptOwnership() {
        return contract.call("acceptOwnership()");
    }

    public Call renounceOwnership() {
        return contract.call("renounceOwnership()");
    }
}
