package dev.sojourn.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Names a component. It becomes the service properties {@code sojourn.name}, {@code sojourn.about}
 * and {@code sojourn.aliases}. Of two plugins with one name, the higher {@code service.ranking}
 * serves.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Plugin {
  /** What Declarative Services puts before each property's name. */
  String PREFIX_ = "sojourn.";

  /** The word that users type, such as {@code etaqa}. */
  String name();

  /** One line for the list of plugins. */
  String about();

  /** Other words for the same plugin. */
  String[] aliases() default {};
}
