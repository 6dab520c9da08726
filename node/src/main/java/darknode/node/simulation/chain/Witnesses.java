package darknode.node.simulation.chain;

import static org.bitcoinj.script.ScriptOpCodes.OP_0;
import static org.bitcoinj.script.ScriptOpCodes.OP_1;
import static org.bitcoinj.script.ScriptOpCodes.OP_16;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKLOCKTIMEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSEQUENCEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSIG;
import static org.bitcoinj.script.ScriptOpCodes.OP_DROP;
import static org.bitcoinj.script.ScriptOpCodes.OP_ELSE;
import static org.bitcoinj.script.ScriptOpCodes.OP_ENDIF;
import static org.bitcoinj.script.ScriptOpCodes.OP_IF;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.chains.utxo.Output;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bitcoinj.base.Coin;
import org.bitcoinj.base.VarInt;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.core.TransactionOutput;
import org.bitcoinj.core.TransactionWitness;
import org.bitcoinj.core.VerificationException;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.SignatureDecodeException;
import org.bitcoinj.crypto.TransactionSignature;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptChunk;
import org.bitcoinj.script.ScriptError;
import org.bitcoinj.script.ScriptException;

/**
 * Judges P2WSH and Taproot inputs by BIP141, BIP341 and BIP342, with no code from the chain adapters. It knows only the
 * opcodes of gateways, signatures that cover everything, and trees of one leaf; all else is refused.
 */
final class Witnesses {
    private static final Bytes VERSION_0 = Bytes.fromHex("0020");
    private static final Bytes VERSION_1 = Bytes.fromHex("5120");
    private static final Bytes EVEN_KEY = Bytes.fromHex("02");
    private static final Bytes TRUE = Bytes.fromHex("01");
    private static final int TAPSCRIPT = 0xc0;

    private final Transaction transaction;
    private final List<Output> spent;

    Witnesses(Transaction transaction, List<Output> spent) {
        this.transaction = transaction;
        this.spent = spent;
    }

    /** The blocks that an input's sequence number makes it wait (BIP68). A time counts as an endless wait. */
    static long delay(Transaction transaction, int index) {
        TransactionInput input = transaction.getInput(index);
        if (transaction.getVersion() < 2 || !input.hasRelativeLockTime()) {
            return 0;
        }
        return (input.getSequenceNumber() & TransactionInput.SEQUENCE_LOCKTIME_TYPE_FLAG) == 0
                ? input.getSequenceNumber() & TransactionInput.SEQUENCE_LOCKTIME_MASK
                : Integer.MAX_VALUE;
    }

    /** Throws a {@link ScriptException} at a fault. An input of any other kind passes. */
    void check(int index) {
        Bytes script = spent.get(index).script();
        if (script.size() != 2 + Bytes32.SIZE || !(script.startsWith(VERSION_0) || script.startsWith(VERSION_1))) {
            return;
        }
        TransactionWitness witness = transaction.getInput(index).getWitness();
        List<Bytes> stack = new ArrayList<>();
        IntStream.range(0, witness.getPushCount()).forEach(item -> stack.add(Bytes.of(witness.getPush(item))));
        require(transaction.getInput(index).getScriptBytes().length == 0, "a witness input has a script");
        Bytes program = script.slice(2, script.size());
        if (script.startsWith(VERSION_0)) {
            Bytes code = pop(stack);
            require(Hashes.sha256(code).bytes().equals(program), "the witness script is not the output's");
            run(index, code, stack, (key, signature) -> verifiesEcdsa(index, code, key, signature));
        } else if (stack.size() == 1) {
            require(
                    verifiesSchnorr(program, digest(index, Optional.empty()), pop(stack)),
                    "the key path's signature is bad");
        } else {
            checkScriptPath(index, program, stack);
        }
    }

    private void checkScriptPath(int index, Bytes outputKey, List<Bytes> stack) {
        Bytes control = pop(stack);
        Bytes code = pop(stack);
        require(control.size() == 1 + Bytes32.SIZE && (control.get(0) & ~1) == TAPSCRIPT, "the control block is bad");
        Bytes internal = control.slice(1, control.size());
        Bytes leaf = tagged("TapLeaf", little(TAPSCRIPT, 1), sized(code)).bytes();
        Point output = Point.of(lift(internal))
                .plus(Point.base(
                        Scalar.reduce(tagged("TapTweak", internal, leaf).bytes())));
        require(
                output.x().bytes().equals(outputKey) && output.hasOddY() == ((control.get(0) & 1) == 1),
                "the leaf is not the output's");
        run(index, code, stack, (key, signature) -> verifiesSchnorr(key, digest(index, Optional.of(leaf)), signature));
    }

    private void run(int index, Bytes code, List<Bytes> stack, BiPredicate<Bytes, Bytes> verifies) {
        Deque<Boolean> branches = new ArrayDeque<>();
        for (ScriptChunk chunk : Script.parse(code.toArray()).chunks()) {
            boolean live = !branches.contains(false);
            if (chunk.opcode == OP_IF) {
                Bytes choice = live ? pop(stack) : Bytes.EMPTY;
                require(choice.isEmpty() || choice.equals(TRUE), "a branch is not chosen minimally");
                branches.push(!choice.isEmpty());
            } else if (chunk.opcode == OP_ELSE || chunk.opcode == OP_ENDIF) {
                require(!branches.isEmpty(), "no branch is open");
                boolean taken = branches.pop();
                if (chunk.opcode == OP_ELSE) {
                    branches.push(!taken);
                }
            } else if (live) {
                step(index, chunk, stack, verifies);
            }
        }
        require(branches.isEmpty() && stack.equals(List.of(TRUE)), "the script does not end with a lone true");
    }

    private void step(int index, ScriptChunk chunk, List<Bytes> stack, BiPredicate<Bytes, Bytes> verifies) {
        switch (chunk.opcode) {
            case OP_DROP -> pop(stack);
            case OP_CHECKSIG -> stack.add(verifies.test(pop(stack), pop(stack)) ? TRUE : Bytes.EMPTY);
            case OP_CHECKSEQUENCEVERIFY -> require(top(stack) <= delay(transaction, index), "the sequence is too low");
            case OP_CHECKLOCKTIMEVERIFY ->
                require(
                        transaction.getInput(index).hasSequence()
                                && top(stack) <= transaction.lockTime().rawValue(),
                        "the lock time is too low");
            default -> stack.add(pushed(chunk));
        }
    }

    private boolean verifiesEcdsa(int index, Bytes code, Bytes key, Bytes encoded) {
        try {
            TransactionSignature signature = TransactionSignature.decodeFromBitcoin(encoded.toArray(), true, true);
            Coin value = Coin.valueOf(spent.get(index).value().toLong());
            return signature.sighashFlags == Transaction.SigHash.ALL.value
                    && ECKey.fromPublicOnly(key.toArray())
                            .verify(
                                    transaction.hashForWitnessSignature(
                                            index, code.toArray(), value, Transaction.SigHash.ALL, false),
                                    signature);
        } catch (SignatureDecodeException | VerificationException malformed) {
            return false;
        }
    }

    /** For SIGHASH_DEFAULT, and no annex. */
    private Bytes32 digest(int index, Optional<Bytes> leaf) {
        List<TransactionInput> inputs = transaction.getInputs();
        return tagged(
                "TapSighash",
                little(0, 2),
                little(transaction.getVersion(), 4),
                little(transaction.lockTime().rawValue(), 4),
                hashOf(inputs, input -> Bytes.of(input.getOutpoint().serialize())),
                hashOf(spent, output -> little(output.value().toLong(), 8)),
                hashOf(spent, output -> sized(output.script())),
                hashOf(inputs, input -> little(input.getSequenceNumber(), 4)),
                hashOf(transaction.getOutputs(), (TransactionOutput output) -> Bytes.of(output.serialize())),
                little(leaf.isPresent() ? 2 : 0, 1),
                little(index, 4),
                leaf.map(hash -> Bytes.concat(hash, little(0, 1), little(-1, 4)))
                        .orElse(Bytes.EMPTY));
    }

    private static boolean verifiesSchnorr(Bytes key, Bytes32 digest, Bytes signature) {
        return signature.size() == 2 * Bytes32.SIZE
                && lift(key)
                        .verifiesSchnorr(
                                digest,
                                new Signature(
                                        new Bytes32(signature.slice(0, Bytes32.SIZE)),
                                        new Bytes32(signature.slice(Bytes32.SIZE, signature.size())),
                                        false));
    }

    private static PublicKey lift(Bytes x) {
        try {
            return new PublicKey(Bytes.concat(EVEN_KEY, x));
        } catch (DecodeException e) {
            throw new ScriptException(ScriptError.SCRIPT_ERR_PUBKEYTYPE, "a Taproot key is no point", e);
        }
    }

    private static Bytes pushed(ScriptChunk chunk) {
        if (chunk.opcode >= OP_1 && chunk.opcode <= OP_16) {
            return little(chunk.decodeOpN(), 1);
        }
        byte[] data = chunk.opcode == OP_0 ? new byte[0] : chunk.data;
        require(data != null && chunk.isShortestPossiblePushData(), "an opcode is unknown, or a push is not minimal");
        return Bytes.of(Objects.requireNonNull(data));
    }

    /** The number on top of the stack, which stays there. */
    private static long top(List<Bytes> stack) {
        Bytes number = stack.isEmpty() ? Bytes.EMPTY : stack.getLast();
        require(!number.isEmpty() && number.size() <= 5, "a lock time is no number");
        long value = new BigInteger(number.reversed().toArray()).longValue();
        require(value >= 0, "a lock time is negative");
        return value;
    }

    private static Bytes pop(List<Bytes> stack) {
        require(!stack.isEmpty(), "the stack is empty");
        return stack.removeLast();
    }

    private static Bytes32 tagged(String tag, Bytes... parts) {
        Bytes prefix = Hashes.sha256(Bytes.utf8(tag)).bytes();
        return Hashes.sha256(prefix, prefix, Bytes.concat(parts));
    }

    private static <T> Bytes hashOf(List<T> items, Function<T, Bytes> encoder) {
        return Hashes.sha256(items.stream().map(encoder).toArray(Bytes[]::new)).bytes();
    }

    private static Bytes sized(Bytes content) {
        return Bytes.concat(Bytes.of(VarInt.of(content.size()).serialize()), content);
    }

    private static Bytes little(long value, int size) {
        return Bytes.of(
                ByteBuffer.allocate(Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(value)
                        .array(),
                0,
                size);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new ScriptException(ScriptError.SCRIPT_ERR_EVAL_FALSE, fault);
        }
    }
}
