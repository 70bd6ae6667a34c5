/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitpce.operator.input.TextFile;

/** Reads GML: keys, each with a number, a string or a bracketed list of more keys. */
final class Gml {
    private static final Pattern TOKEN =
        Pattern.compile("#[^\\n]*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\h\\[\\]\"]++");
    private static final Pattern ENTITY = Pattern.compile("&(?:#(\\d{1,7})|#x(\\p{XDigit}{1,6})|(amp|quot|lt|gt));");
    private static final Map<String, String> NAMED = Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">");

    private final Sketch sketch;
    private final TextFile file;
    private final Matcher tokens;

    private Gml(Sketch sketch) {
        this.sketch = sketch;
        file = sketch.file;
        tokens = TOKEN.matcher(file.text());
    }

    static void read(Sketch sketch) throws IOException {
        var gml = new Gml(sketch);
        boolean found = false;
        for (var key = gml.next(); key.isPresent(); key = gml.next()) {
            if (key.orElseThrow().equalsIgnoreCase("graph")) {
                if (found) {
                    throw sketch.file.errorAt(gml.tokens.start(), "a second graph begins");
                }
                found = true;
                gml.list("graph", gml::graphMember);
            } else {
                gml.value(key.orElseThrow());
            }
        }
    }

    private void graphMember(String key) throws IOException {
        int start = tokens.start();
        boolean node = key.equalsIgnoreCase("node");
        if (node || key.equalsIgnoreCase("edge")) {
            var item = new Item(sketch, node ? Field.Part.NODE : Field.Part.LINK, () -> "line " + file.lineAt(start));
            list(key, name -> {
                item.put(name, value(name));
                if (tokens.group().equals("]")) {
                    sketch.headings.skip(name, item);
                }
            });
            if (node) {
                sketch.addNode(item);
            } else {
                sketch.addLink(item);
            }
        } else {
            boolean set = value(key).matches("(?i)1|true");
            sketch.multigraph |= set && key.equalsIgnoreCase("multigraph");
            if (key.equalsIgnoreCase("directed")) {
                sketch.directed = Optional.of(set);
            }
        }
    }

    private void list(String key, Member member) throws IOException {
        int start = tokens.start();
        if (!next().equals(Optional.of("["))) {
            throw file.errorAt(start, "[ must follow " + key);
        }
        for (var name = inside(key, start); !name.equals("]"); name = inside(key, start)) {
            if (!Character.isLetter(name.charAt(0)) && name.charAt(0) != '_') {
                throw file.errorAt(tokens.start(), "a key is expected, not " + Ascii.truncate(name, 40, "..."));
            }
            member.read(name);
        }
    }

    /** A nested list counts as no value. */
    private String value(String key) throws IOException {
        int start = tokens.start();
        var value = next().filter(token -> !token.equals("]"))
            .orElseThrow(() -> file.errorAt(start, Ascii.truncate(key, 40, "...") + " has no value"));
        for (int depth = value.equals("[") ? 1 : 0; depth > 0; ) {
            var token = inside(key, start);
            depth += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
        }
        return value.startsWith("\"") ? unescape(value.substring(1, value.length() - 1))
            : value.equals("[") ? "" : value;
    }

    private String inside(String key, int start) throws IOException {
        return next().orElseThrow(() -> file.errorAt(start, "the [ of " + key + " is never closed"));
    }

    private Optional<String> next() throws IOException {
        while (tokens.find()) {
            var token = tokens.group();
            if (token.startsWith("\"") && (token.length() == 1 || !token.endsWith("\""))) {
                throw file.errorAt(tokens.start(), "a string is never closed");
            }
            if (!token.startsWith("#")) {
                return Optional.of(token);
            }
        }
        return Optional.empty();
    }

    private static String unescape(String text) {
        return ENTITY.matcher(text).replaceAll(entity -> {
            if (entity.group(3) != null) {
                return NAMED.get(entity.group(3));
            }
            int code = entity.group(1) != null ? Integer.parseInt(entity.group(1))
                : Integer.parseInt(entity.group(2), 16);
            return Matcher.quoteReplacement(Character.isValidCodePoint(code) ? Character.toString(code)
                : entity.group());
        });
    }

    @FunctionalInterface
    private interface Member {
        void read(String key) throws IOException;
    }
}
