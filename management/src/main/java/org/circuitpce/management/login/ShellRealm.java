/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.collect.ObjectArrays;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.karaf.jaas.boot.ProxyLoginModule;
import org.apache.karaf.jaas.config.JaasRealm;

/** Karaf's realm for its shell and JMX, with the PCE's admins added. */
record ShellRealm(JaasRealm stock, Logins logins, long bundle) implements JaasRealm {
    @Override
    public String getName() {
        return stock.getName();
    }

    @Override
    public int getRank() {
        return stock.getRank() + 1;
    }

    @Override
    public AppConfigurationEntry[] getEntries() {
        return ObjectArrays.concat(new AppConfigurationEntry(ProxyLoginModule.class.getName(),
            AppConfigurationEntry.LoginModuleControlFlag.OPTIONAL, Map.of(
                ProxyLoginModule.PROPERTY_MODULE, ShellLogin.class.getName(),
                ProxyLoginModule.PROPERTY_BUNDLE, Long.toString(bundle),
                ShellLogin.LOGINS, logins)), stock.getEntries());
    }
}
