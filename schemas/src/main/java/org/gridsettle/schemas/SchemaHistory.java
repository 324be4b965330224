package org.gridsettle.schemas;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * The earlier forms of a schema. A field or record that format 2 added is marked {@code @since(2)} in the IDL, and new
 * symbols of an enum as {@code @symbolsSince({"NAME": 2})}. Additions go last, so nothing older changes its place.
 */
final class SchemaHistory {
    private static final int FIRST_FORMAT = 1;
    private static final String SINCE = "since";
    private static final String SYMBOLS_SINCE = "symbolsSince";

    private SchemaHistory() {}

    /** The formats in which the schema appeared or changed, oldest first. */
    static SortedSet<Integer> formats(Schema schema) {
        SortedSet<Integer> formats = new TreeSet<>(List.of(since(schema)));
        switch (schema.getType()) {
            case RECORD ->
                schema.getFields().forEach(field -> {
                    formats.add(since(field));
                    formats.addAll(formats(field.schema()));
                });
            case UNION -> schema.getTypes().forEach(branch -> formats.addAll(formats(branch)));
            case ARRAY -> formats.addAll(formats(schema.getElementType()));
            case ENUM -> schema.getEnumSymbols().forEach(symbol -> formats.add(since(schema, symbol)));
            default -> {}
        }
        return formats.tailSet(since(schema));
    }

    static Schema asOf(Schema schema, int format) {
        return asOf(schema, format, new HashMap<>());
    }

    /** Gives the oldest format that holds a value of the schema whole. It looks only at the parts that have changed. */
    static ToIntFunction<@Nullable Object> oldestFormat(Schema schema, SpecificData model) {
        int own = since(schema);
        if (formats(schema).last() == own) {
            return value -> own;
        }
        switch (schema.getType()) {
            case RECORD -> {
                List<ToIntFunction<@Nullable Object>> fields = schema.getFields().stream()
                        .map(field -> oldestFormat(field, model))
                        .toList();
                return value -> {
                    int format = own;
                    for (int i = 0; value instanceof IndexedRecord record && i < fields.size(); i++) {
                        format = Math.max(format, fields.get(i).applyAsInt(record.get(i)));
                    }
                    return format;
                };
            }
            case UNION -> {
                List<ToIntFunction<@Nullable Object>> branches = schema.getTypes().stream()
                        .map(branch -> oldestFormat(branch, model))
                        .toList();
                return value -> branches.get(model.resolveUnion(schema, value)).applyAsInt(value);
            }
            case ARRAY -> {
                ToIntFunction<@Nullable Object> element = oldestFormat(schema.getElementType(), model);
                return value -> value instanceof Collection<?> items
                        ? items.stream().mapToInt(element).max().orElse(own)
                        : own;
            }
            default -> {
                return symbol -> since(schema, String.valueOf(symbol));
            }
        }
    }

    /** An added field's default is null, false or zero: what Java gives a field that a constructor leaves out. */
    private static ToIntFunction<@Nullable Object> oldestFormat(Schema.Field field, SpecificData model) {
        ToIntFunction<@Nullable Object> content = oldestFormat(field.schema(), model);
        int added = since(field);
        if (added == FIRST_FORMAT) {
            return content;
        }
        Object unset = model.getDefaultValue(field);
        return value ->
                value == null || value.equals(unset) ? FIRST_FORMAT : Math.max(added, content.applyAsInt(value));
    }

    private static Schema asOf(Schema schema, int format, Map<String, Schema> named) {
        if (formats(schema).last() <= format) {
            return schema;
        }
        Schema known = named.get(schema.getFullName());
        if (known != null) {
            return known;
        }
        if (schema.getType() == Schema.Type.UNION) {
            return Schema.createUnion(schema.getTypes().stream()
                    .filter(branch -> since(branch) <= format)
                    .map(branch -> asOf(branch, format, named))
                    .toList());
        }
        if (schema.getType() == Schema.Type.ARRAY) {
            return Schema.createArray(asOf(schema.getElementType(), format, named));
        }
        Schema earlier;
        if (schema.getType() == Schema.Type.ENUM) {
            earlier = Schema.createEnum(
                    schema.getName(),
                    schema.getDoc(),
                    schema.getNamespace(),
                    schema.getEnumSymbols().stream()
                            .filter(symbol -> since(schema, symbol) <= format)
                            .toList());
        } else {
            List<Schema.Field> fields = new ArrayList<>();
            for (Schema.Field field : schema.getFields()) {
                if (since(field) <= format) {
                    fields.add(new Schema.Field(field, asOf(field.schema(), format, named)));
                }
            }
            earlier = Schema.createRecord(schema.getName(), schema.getDoc(), schema.getNamespace(), false, fields);
        }
        named.put(schema.getFullName(), earlier);
        return earlier;
    }

    private static int since(Schema schema) {
        return format(schema.getObjectProp(SINCE));
    }

    private static int since(Schema.Field field) {
        return format(field.getObjectProp(SINCE));
    }

    private static int since(Schema enumeration, String symbol) {
        return format(enumeration.getObjectProp(SYMBOLS_SINCE) instanceof Map<?, ?> added ? added.get(symbol) : null);
    }

    private static int format(@Nullable Object mark) {
        return mark instanceof Number number ? number.intValue() : FIRST_FORMAT;
    }
}
