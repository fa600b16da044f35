package dev.sojourn.numerics.chain;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Takes the phase of a {@link ChainModel} apart into named numbers: a record by its components, and
 * a list by its places.
 */
final class PhaseValues {
  private PhaseValues() {}

  static Map<String, Number> of(Object phase) {
    Map<String, Number> values = new LinkedHashMap<>();
    add(values, phase instanceof Record ? "" : "value", phase);
    return values;
  }

  private static void add(Map<String, Number> values, String name, Object value) {
    if (value instanceof Number number) {
      values.put(name, number);
    } else if (value instanceof Boolean truth) {
      values.put(name, truth ? 1 : 0);
    } else if (value instanceof Enum<?> constant) {
      values.put(name, constant.ordinal());
    } else if (value instanceof Iterable<?> items) {
      int place = 0;
      for (Object item : items) {
        add(values, name + place++, item);
      }
    } else if (value instanceof Record) {
      for (RecordComponent part : value.getClass().getRecordComponents()) {
        add(values, (name.isEmpty() ? "" : name + ".") + part.getName(), read(part, value));
      }
    }
  }

  private static Object read(RecordComponent part, Object owner) {
    try {
      Method accessor = part.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
