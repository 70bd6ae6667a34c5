/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.input.Printable;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Offers names that the PCE has. */
public abstract class PceCompleter implements Completer {
    static final int MAX_OFFERS = 500;

    private static final Logger LOG = LoggerFactory.getLogger(PceCompleter.class);

    @Reference
    RpcService rpcs;
    @Reference
    DataBroker broker;

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        var typed = line.getCursorArgument() == null ? ""
            : line.getCursorArgument().substring(0, line.getArgumentPosition());
        try {
            return new StringsCompleter(names(new PceClient(rpcs, broker), typed).filter(name -> name.startsWith(typed)
                && name.equals(Printable.of(name))).sorted().limit(MAX_OFFERS).toList(), true)
                .complete(session, line, candidates);
        } catch (IOException e) {
            LOG.debug("There is nothing to offer", e);
            return -1;
        }
    }

    abstract Stream<String> names(PceClient pce, String typed) throws IOException;
}
