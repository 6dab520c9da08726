/** Value types, the binary codec and hashes that every module shares. */
@Internal
package darknode.base;
