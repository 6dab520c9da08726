package darknode.node.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** JSON as the listeners read and write it. Amounts are decimal strings, and empty optionals are left out. */
public final class Json {
    /** A gateway's typed values reach eight levels. */
    public static final int MAX_DEPTH = 32;

    private static final int MAX_NUMBER_LENGTH = 100;
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(MAX_NUMBER_LENGTH)
                            .build())
                    .build())
            .addModule(
                    asText(Amount.class, Bytes32.class, PublicKey.class, Account.class, Address.class, Outpoint.class))
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_ABSENT))
            .build();

    private Json() {}

    public static JsonNode parse(Bytes text) {
        try {
            return MAPPER.readTree(text.toArray());
        } catch (JacksonException e) {
            // What follows a bracket is advice on Jackson's own options.
            String problem =
                    String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)[ ,]+(\\((?![0-9]+\\))|from `).*", "");
            throw new DecodeException("the body is not valid JSON: " + Text.printable(problem), e);
        }
    }

    /** JSON may hold most controls as they are, but this may be read in a terminal, so they are all escaped. */
    public static String write(Object value) {
        return Text.spelledOut(MAPPER.writeValueAsString(value));
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    private static SimpleModule asText(Class<?>... types) {
        SimpleModule module = new SimpleModule();
        Stream.of(types).forEach(type -> module.addSerializer(type, ToStringSerializer.instance));
        return module;
    }
}
