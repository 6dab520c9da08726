package darknode.base.curve;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import darknode.base.Bytes32;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.security.SecureRandom;

/**
 * The C functions of libsecp256k1, each with the context already bound. The context is never changed after it has
 * been randomized, so any thread may call them.
 */
final class Secp256k1 {
    private static final int CONTEXT_NONE = 1;
    private static final Linker LINKER = Linker.nativeLinker();
    private static final SymbolLookup LIBRARY = BundledLibrary.load();
    private static final MemorySegment CONTEXT = createContext();

    static final MethodHandle SECKEY_ADD = bind("ec_seckey_tweak_add", ADDRESS, ADDRESS);
    static final MethodHandle SECKEY_MULTIPLY = bind("ec_seckey_tweak_mul", ADDRESS, ADDRESS);
    static final MethodHandle SECKEY_NEGATE = bind("ec_seckey_negate", ADDRESS);
    static final MethodHandle PUBKEY_PARSE = bind("ec_pubkey_parse", ADDRESS, ADDRESS, JAVA_LONG);
    static final MethodHandle PUBKEY_SERIALIZE = bind("ec_pubkey_serialize", ADDRESS, ADDRESS, ADDRESS, JAVA_INT);
    static final MethodHandle PUBKEY_CREATE = bind("ec_pubkey_create", ADDRESS, ADDRESS);
    static final MethodHandle PUBKEY_MULTIPLY = bind("ec_pubkey_tweak_mul", ADDRESS, ADDRESS);
    static final MethodHandle PUBKEY_NEGATE = bind("ec_pubkey_negate", ADDRESS);
    static final MethodHandle PUBKEY_COMBINE = bind("ec_pubkey_combine", ADDRESS, ADDRESS, JAVA_LONG);
    static final MethodHandle SIGN = bind("ecdsa_sign_recoverable", ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS);
    static final MethodHandle RECOVER = bind("ecdsa_recover", ADDRESS, ADDRESS, ADDRESS);
    static final MethodHandle VERIFY = bind("ecdsa_verify", ADDRESS, ADDRESS, ADDRESS);
    static final MethodHandle PLAIN_SIGNATURE_PARSE = bind("ecdsa_signature_parse_compact", ADDRESS, ADDRESS);
    static final MethodHandle SIGNATURE_PARSE =
            bind("ecdsa_recoverable_signature_parse_compact", ADDRESS, ADDRESS, JAVA_INT);
    static final MethodHandle SIGNATURE_SERIALIZE =
            bind("ecdsa_recoverable_signature_serialize_compact", ADDRESS, ADDRESS, ADDRESS);

    static final MethodHandle KEYPAIR_CREATE = bind("keypair_create", ADDRESS, ADDRESS);
    static final MethodHandle XONLY_PARSE = bind("xonly_pubkey_parse", ADDRESS, ADDRESS);
    static final MethodHandle SCHNORR_SIGN = bind("schnorrsig_sign32", ADDRESS, ADDRESS, ADDRESS, ADDRESS);
    static final MethodHandle SCHNORR_VERIFY = bind("schnorrsig_verify", ADDRESS, ADDRESS, JAVA_LONG, ADDRESS);

    /** Takes an output of 64 bytes for x and y, a point and a secret, all off the heap because it calls back. */
    static final MethodHandle ECDH = bindEcdh();

    private Secp256k1() {}

    /** These calls are short and never call back, so they may work on Java arrays in place. */
    private static MethodHandle bind(String name, MemoryLayout... arguments) {
        FunctionDescriptor type = FunctionDescriptor.of(JAVA_INT, ADDRESS).appendArgumentLayouts(arguments);
        return link(name, type, Linker.Option.critical(true)).bindTo(CONTEXT);
    }

    private static MethodHandle link(String name, FunctionDescriptor type, Linker.Option... options) {
        return LINKER.downcallHandle(LIBRARY.findOrThrow("secp256k1_" + name), type, options);
    }

    private static MemorySegment createContext() {
        byte[] blinding = new byte[Bytes32.SIZE];
        new SecureRandom().nextBytes(blinding);
        MethodHandle create = link("context_create", FunctionDescriptor.of(ADDRESS, JAVA_INT));
        MethodHandle randomize = link(
                "context_randomize", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS), Linker.Option.critical(true));
        try {
            MemorySegment context = (MemorySegment) create.invokeExact(CONTEXT_NONE);
            if ((int) randomize.invokeExact(context, MemorySegment.ofArray(blinding)) == 1) {
                return context;
            }
        } catch (Throwable e) {
            throw new IllegalStateException("no context could be created", e);
        }
        throw new IllegalStateException("the context could not be randomized");
    }

    /** ECDH is the library's only constant-time product with any point. It gives that point to a hash callback. */
    private static MethodHandle bindEcdh() {
        FunctionDescriptor type = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS);
        try {
            MethodHandle copy = MethodHandles.lookup().findStatic(Secp256k1.class, "copyPoint", type.toMethodType());
            MemorySegment callback = LINKER.upcallStub(copy, type, Arena.global());
            MethodHandle ecdh =
                    link("ecdh", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS));
            return MethodHandles.insertArguments(ecdh.bindTo(CONTEXT), 3, callback, MemorySegment.NULL);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the ECDH callback is missing", e);
        }
    }

    static int copyPoint(MemorySegment output, MemorySegment x, MemorySegment y, MemorySegment unused) {
        MemorySegment coordinates = output.reinterpret(2L * Bytes32.SIZE);
        MemorySegment.copy(x.reinterpret(Bytes32.SIZE), 0, coordinates, 0, Bytes32.SIZE);
        MemorySegment.copy(y.reinterpret(Bytes32.SIZE), 0, coordinates, Bytes32.SIZE, Bytes32.SIZE);
        return 1;
    }
}
