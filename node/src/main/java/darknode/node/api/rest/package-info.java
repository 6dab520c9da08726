/** The resources under {@code /v1}. */
package darknode.node.api.rest;
