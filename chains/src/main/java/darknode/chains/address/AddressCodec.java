package darknode.chains.address;

import darknode.base.Bytes;
import java.util.Optional;
import java.util.Set;

/** Reads and writes the addresses of one network. */
public interface AddressCodec {
    /** Reads an address exactly as given, or throws a {@link DecodeException} that says what is wrong with it. */
    Address parse(String text);

    /** The address that an output script pays, if it has one. */
    Optional<Address> ofScript(Bytes script);

    /** The kinds that are safe to pay, and that a first schedule therefore lists. */
    Set<AddressType> types();
}
