package darknode.chains.host;

import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;

/** When a host chain's blocks count as final. */
public sealed interface Finality {
    /** The newest final block. */
    Header newest(ContractChain chain);

    /** Reads {@code finalized}, or a depth in blocks. */
    static Finality parse(String text) {
        if (text.equals("finalized")) {
            return new Tag();
        }
        if (!text.matches("[0-9]{1,4}")) {
            throw new DecodeException("finality must be \"finalized\" or a depth in blocks");
        }
        return new Depth(Integer.parseInt(text));
    }

    /** The chain's own {@code finalized} tag. */
    record Tag() implements Finality {
        @Override
        public Header newest(ContractChain chain) {
            return chain.finalized();
        }

        @Override
        public String toString() {
            return "finalized";
        }
    }

    /** A block is final once this many lie on top of it. */
    record Depth(int blocks) implements Finality {
        /** Every block on top of the final one is fetched, so their number has a bound. */
        public static final int MAX = 1024;

        public Depth {
            if (blocks < 0 || blocks > MAX) {
                throw new DecodeException("a finality depth must lie between 0 and " + MAX + ", not " + blocks);
            }
        }

        @Override
        public Header newest(ContractChain chain) {
            Header header = chain.latest();
            // By hash: asked for a height, a lagging backend may answer with a block that has since been orphaned.
            for (int i = 0; i < blocks && header.height().isAbove(Height.ZERO); i++) {
                header = chain.header(header.parent());
            }
            return header;
        }

        @Override
        public String toString() {
            return Integer.toString(blocks);
        }
    }
}
