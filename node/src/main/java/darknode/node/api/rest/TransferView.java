package darknode.node.api.rest;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import java.util.Optional;

/**
 * A transfer in either direction. The fields of the other direction are empty.
 *
 * @param txid as the explorers of its chain show it
 * @param amount what was deposited, or what the burn or lock logged
 * @param finalRecipient who gets the tokens, if they go through the BasicBridge
 */
record TransferView(
        String id,
        String kind,
        String asset,
        String host,
        String state,
        Optional<String> reason,
        String txid,
        Amount amount,
        int decimals,
        String to,
        Optional<Account> finalRecipient,
        Optional<String> nHash,
        Optional<Block> block,
        @JsonUnwrapped Optional<Deposit> deposit,
        @JsonUnwrapped Optional<Release> release,
        @JsonUnwrapped Optional<Move> move) {

    /** Where the deposit, burn or lock was mined. The time is its header's, in seconds since 1970. */
    record Block(long height, Bytes32 hash, long time) {
        static Block of(BlockRef block) {
            return new Block(block.height().value(), block.hash(), block.time().getEpochSecond());
        }
    }

    record Deposit(
            int index,
            Address gateway,
            long confirmations,
            int confirmationsNeeded,
            Optional<Long> refundFrom,
            Optional<Mint> mint,
            Optional<String> mintedIn) {}

    /** The arguments of the gateway contract's {@code mint}. */
    record Mint(String pHash, Amount amount, String nHash, String signature) {}

    record Release(long counter, Optional<Payout> payout, Optional<Refund> refund, Optional<String> refundedIn) {}

    /** A burn or lock for another host. The approval holds the arguments of {@code mint} or {@code release} there. */
    record Move(
            String destination,
            Account recipient,
            String payload,
            Optional<Mint> approval,
            Optional<String> claimedIn) {}

    record Payout(Bytes32 txid, int index, Amount amount, long height) {}

    /** With the burn's counter, the arguments of the gateway contract's {@code refund}. */
    record Refund(Account to, String signature) {}
}
