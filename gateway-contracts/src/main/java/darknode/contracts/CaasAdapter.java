package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;

/** The contract that holds a Confirmations-as-a-Service provider's float, in the latest state. */
public final class CaasAdapter {
    private static final String ORDER = "(address,address,uint256,uint256)";

    private final Contract contract;

    /**
     * What a depositor wants done.
     *
     * @param outputToken {@link Account#ZERO} for plain delivery
     * @param maxFee the most that the provider may keep, in basis points
     */
    public record Order(Account recipient, Account outputToken, Amount minOutput, int maxFee) {
        public static final int HIGHEST_FEE = Amount.BASIS_POINTS;

        public static Order ofPayload(Bytes payload) {
            AbiReader in = new AbiReader(payload);
            return new Order(in.account(), in.account(), in.amount(), in.number(HIGHEST_FEE));
        }

        /** The payload of a gateway whose {@code to} is the adapter. */
        public Bytes payload() {
            return Abi.encode(recipient, outputToken, minOutput, maxFee);
        }
    }

    public CaasAdapter(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    /** The deployer becomes the provider. With {@link Account#ZERO} for a router, every order is delivered plain. */
    public static CaasAdapter deploy(Wallet provider, Account gateway, Account router) {
        return new CaasAdapter(provider.chain(), Bytecode.deploy(provider, "CaasAdapter", gateway, router));
    }

    public Account address() {
        return contract.address();
    }

    public Account owner() {
        return contract.read(AbiReader::account, "owner()");
    }

    public Account gateway() {
        return contract.read(AbiReader::account, "GATEWAY()");
    }

    public Account router() {
        return contract.read(AbiReader::account, "ROUTER()");
    }

    /** What the provider fronted for a deposit; zero if nothing. */
    public Amount advanced(Order order, Bytes32 nHash) {
        return contract.read(AbiReader::amount, "advanced(bytes32,bytes32)", Hashes.keccak256(order.payload()), nHash);
    }

    /** For the provider. */
    public Call front(Order order, Bytes32 nHash, Amount value, Amount fee) {
        return contract.call(
                "front(" + ORDER + ",bytes32,uint256,uint256)",
                order.recipient(),
                order.outputToken(),
                order.minOutput(),
                order.maxFee(),
                nHash,
                value,
                fee);
    }

    public Call settle(Order order, Amount amount, Bytes32 nHash, Signature approval) {
        return contract.call(
                "settle(" + ORDER + ",uint256,bytes32,bytes)",
                order.recipient(),
                order.outputToken(),
                order.minOutput(),
                order.maxFee(),
                amount,
                nHash,
                approval);
    }

    /** For the provider. */
    public Call withdraw(Account to, Amount amount) {
        return contract.call("withdraw(address,uint256)", to, amount);
    }
}
