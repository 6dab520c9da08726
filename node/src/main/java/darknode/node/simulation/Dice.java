package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.chains.account.Account;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Every random choice of a run. */
record Dice(RandomGenerator random) {
    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    /** Both ends are included. */
    int between(int lowest, int highest) {
        return random.nextInt(lowest, highest + 1);
    }

    Duration millis(int lowest, int highest) {
        return Duration.ofMillis(between(lowest, highest));
    }

    Duration seconds(int lowest, int highest) {
        return millis(lowest * 1000, highest * 1000);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    <T> List<T> sample(List<T> choices, int count) {
        List<T> shuffled = new ArrayList<>(choices);
        Collections.shuffle(shuffled, random);
        return List.copyOf(shuffled.subList(0, count));
    }

    PrivateKey key() {
        return PrivateKey.random(random);
    }

    Bytes32 hash() {
        return Scalar.random(random).toBytes32();
    }

    Account account() {
        return new Account(hash().bytes().slice(0, Account.SIZE));
    }

    /** Mostly empty. */
    Bytes payload() {
        return chance(60) ? Bytes.EMPTY : hash().bytes().slice(0, between(1, Bytes32.SIZE));
    }

    /** The highest of these bits is set. */
    Amount amountOfBits(int bits) {
        return new Amount(
                hash().toNumber().shiftRight(Byte.SIZE * Bytes32.SIZE - bits).setBit(bits - 1));
    }
}
