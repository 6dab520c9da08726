package darknode.base;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a package or type that is public only so that other modules can reach it. It may change in any release. */
@Documented
@Target({ElementType.PACKAGE, ElementType.TYPE})
public @interface Internal {}
