package darknode.node.api.rest;

import darknode.base.DecodeException;
import darknode.node.http.Request;
import darknode.node.index.Page;

/** Which page of a list a client asks for. */
record Paging(long from, int limit) {
    static final Paging FIRST = new Paging(Page.FIRST, 25);

    private static final int MAX_LIMIT = 100;

    static Paging of(Request request) {
        return new Paging(
                request.optional("from", Paging::cursor).orElse(FIRST.from),
                request.optional("limit", Paging::limit).orElse(FIRST.limit));
    }

    private static long cursor(String text) {
        if (!text.matches("[0-9]{1,18}")) {
            throw new DecodeException("expected the 'next' of an earlier page");
        }
        return Long.parseLong(text);
    }

    private static int limit(String text) {
        if (!text.matches("[1-9][0-9]{0,2}") || Integer.parseInt(text) > MAX_LIMIT) {
            throw new DecodeException("expected a whole number from 1 to " + MAX_LIMIT);
        }
        return Integer.parseInt(text);
    }
}
