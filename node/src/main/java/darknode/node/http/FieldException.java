package darknode.node.http;

import darknode.base.DecodeException;
import java.util.function.Supplier;

/** A request is wrong in one field or parameter. */
public final class FieldException extends DecodeException {
    private final String field;

    public FieldException(String field, String problem) {
        super(field.isEmpty() ? problem : field + ": " + problem);
        this.field = field;
    }

    /** Blames a field for whatever a conversion refuses. */
    public static <T> T blame(String field, Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (FieldException e) {
            throw e;
        } catch (DecodeException e) {
            throw new FieldException(field, String.valueOf(e.getMessage()));
        }
    }

    public String field() {
        return field;
    }
}
