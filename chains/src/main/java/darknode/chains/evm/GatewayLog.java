package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.account.Account;
import darknode.chains.account.Log;
import darknode.chains.account.Receipt;
import darknode.chains.host.MintEvent;
import java.util.List;
import java.util.Optional;

/** An event of a gateway, decoded. A lock reads as a burn, and a release as a mint. */
public sealed interface GatewayLog {
    // The gateway's own bounds on a burn.
    int MAX_TO_BYTES = 256;
    int MAX_CHAIN_BYTES = 64;
    int MAX_PAYLOAD_BYTES = 4096;

    Bytes32 BURN = Abi.topic("LogBurn(bytes,uint256,uint256,bytes)");
    Bytes32 BURN_TO_CHAIN = Abi.topic("LogBurnToChain(string,string,bytes,uint256,uint256,string,string)");
    Bytes32 LOCK = Abi.topic("LogLockToChain(string,string,bytes,uint256,uint256,string,string)");
    Bytes32 RELEASE = Abi.topic("LogReleaseCounted(address,uint256,uint256,bytes32)");
    Bytes32 REFUND_ADDRESS = Abi.topic("LogRefundAddress(uint256,address)");
    Bytes32 MINT = Abi.topic("LogMint(address,uint256,uint256,bytes32)");
    Bytes32 REFUND = Abi.topic("LogRefund(address,uint256,uint256,uint256)");

    record Burned(long counter, Bytes to, Bytes chain, Bytes payload, Amount amount) implements GatewayLog {
        public Burned {
            if (!fits(to, chain, payload)) {
                throw new DecodeException("a burn is larger than a gateway allows");
            }
        }

        static boolean fits(Bytes to, Bytes chain, Bytes payload) {
            return to.size() <= MAX_TO_BYTES && chain.size() <= MAX_CHAIN_BYTES && payload.size() <= MAX_PAYLOAD_BYTES;
        }
    }

    record RefundAddress(long burnCounter, Account account) implements GatewayLog {}

    record Minted(long counter, MintEvent event) implements GatewayLog {}

    /**
     * Empty for an event that moves no tokens. Does not check who logged it.
     *
     * @throws DecodeException if it is malformed
     */
    static Optional<GatewayLog> decode(Log log) {
        if (log.topics().isEmpty()) {
            return Optional.empty();
        }
        AbiReader topics = new AbiReader(Abi.encode(log.topics().toArray()));
        AbiReader data = new AbiReader(log.data());
        Bytes32 kind = topics.word();
        if (kind.equals(BURN)) {
            return Optional.of(new Burned(topics.number(), data.bytes(), Bytes.EMPTY, Bytes.EMPTY, data.amount()));
        }
        if (kind.equals(BURN_TO_CHAIN) || kind.equals(LOCK)) {
            return Optional.of(new Burned(topics.number(), data.bytes(), data.bytes(), data.bytes(), data.amount()));
        }
        if (kind.equals(REFUND_ADDRESS)) {
            return Optional.of(new RefundAddress(topics.number(), topics.account()));
        }
        if (kind.equals(MINT) || kind.equals(RELEASE) || kind.equals(REFUND)) {
            Account to = topics.account();
            long counter = topics.number();
            MintEvent event = kind.equals(REFUND)
                    ? new MintEvent.Refund(log.transaction(), topics.number(), data.amount())
                    : new MintEvent.Claim(log.transaction(), topics.word(), to, data.amount());
            return Optional.of(new Minted(counter, event));
        }
        return Optional.empty();
    }

    /** The burns or locks that a transaction made at one gateway. */
    static List<Burned> burnsIn(Receipt receipt, Account gateway) {
        return receipt.logs().stream()
                .filter(log -> log.contract().equals(gateway))
                .flatMap(log -> decode(log).stream())
                .filter(Burned.class::isInstance)
                .map(Burned.class::cast)
                .toList();
    }
}
