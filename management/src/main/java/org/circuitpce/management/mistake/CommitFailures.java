/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.circuitpce.management.rights.AccessDenied;
import org.opendaylight.mdsal.common.api.OptimisticLockFailedException;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** Reads why the datastore refused a commit. Between members only the texts of its exceptions travel for sure. */
public final class CommitFailures {
    public static final Mistake COLLISION = new Mistake(ErrorTag.IN_USE,
        "Another write changed the same data meanwhile, and nothing was changed; try again");

    private static final Pattern MODULE = Pattern.compile("\\((urn|https?):[^()\\s]*\\)");
    private static final Pattern ENTRY = Pattern.compile("(?:([\\w.-]+)/)?([\\w.-]+)\\[\\{[\\w.-]+=(.*?)}]");
    private static final Pattern MISSING = Pattern.compile("Node (.+) is missing mandatory descendant /(.+)");
    private static final Pattern KEY = Pattern.compile("Illegal value for key: (\\S+), in: (.+), actual value: ");
    private static final Pattern COUNT = Pattern.compile("has too many elements|does not have enough elements");
    private static final Pattern FUTILE = Pattern.compile("The write can never work, and nothing was changed: (.+)");
    private static final Pattern NO_ROOM = Pattern.compile("The write is refused, and nothing was changed: .+");

    private CommitFailures() {
    }

    public static Optional<Mistake> explain(Throwable failure) {
        return Lists.reverse(Throwables.getCausalChain(failure)).stream()
            .flatMap(cause -> explainOne(cause).stream()).findFirst();
    }

    private static Optional<Mistake> explainOne(Throwable cause) {
        if (cause instanceof AccessDenied) {
            return Optional.of(new Mistake(ErrorTag.ACCESS_DENIED, cause.getMessage()));
        }
        if (cause instanceof OptimisticLockFailedException) {
            return Optional.of(COLLISION);
        }
        var text = Objects.toString(cause.getMessage(), "");
        return match(FUTILE, text).map(found -> new Mistake(ErrorTag.INVALID_VALUE, found.group(1)))
            .or(() -> match(NO_ROOM, text).map(found -> new Mistake(
                text.contains("send it in parts") ? ErrorTag.TOO_BIG : ErrorTag.RESOURCE_DENIED, found.group())))
            .or(() -> match(MISSING, plain(text)).map(found ->
                Proofreader.missing(found.group(1) + "/" + found.group(2))))
            .or(() -> match(KEY, plain(text)).map(found -> new Mistake(ErrorTag.INVALID_VALUE,
                found.group(2) + "/" + found.group(1) + ": it is a key, and cannot be changed")))
            .or(() -> match(COUNT, text).map(found -> new Mistake(ErrorTag.INVALID_VALUE, plain(text))));
    }

    private static Optional<Matcher> match(Pattern pattern, String text) {
        return Optional.of(pattern.matcher(text)).filter(Matcher::find);
    }

    /** With the names of nodes as RESTCONF writes them, without modules. */
    static String plain(String text) {
        return ENTRY.matcher(MODULE.matcher(text).replaceAll("")).replaceAll("$2=$3");
    }
}
