<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<!-- Shiro's settings for HTTP logins. What has no comment is as OpenDaylight has it. -->
<shiro-configuration xmlns="urn:opendaylight:aaa:app:config">
  <main>
    <pair-key>tokenAuthRealm</pair-key>
    <pair-value>org.opendaylight.aaa.shiro.realm.TokenAuthRealm</pair-value>
  </main>
  <main>
    <pair-key>securityManager.realms</pair-key>
    <pair-value>$tokenAuthRealm</pair-value>
  </main>
  <main>
    <pair-key>accountingListener</pair-key>
    <pair-value>org.opendaylight.aaa.shiro.filters.AuthenticationListener</pair-value>
  </main>
  <main>
    <pair-key>securityManager.authenticator.authenticationListeners</pair-key>
    <pair-value>$accountingListener</pair-value>
  </main>
  <main>
    <pair-key>dynamicAuthorization</pair-key>
    <pair-value>org.opendaylight.aaa.shiro.realm.MDSALDynamicAuthorizationFilter</pair-value>
  </main>
  <main>
    <pair-key>invalidRequest.blockSemicolon</pair-key>
    <pair-value>false</pair-value>
  </main>
  <main>
    <pair-key>invalidRequest.blockTraversal</pair-key>
    <pair-value>false</pair-value>
  </main>

  <!-- A key in a RESTCONF path may have any character. -->
  <main>
    <pair-key>invalidRequest.blockNonAscii</pair-key>
    <pair-value>false</pair-value>
  </main>
  <main>
    <pair-key>invalidRequest.blockBackslash</pair-key>
    <pair-value>false</pair-value>
  </main>

  <!-- A session's cookie cannot be made for /.well-known, since it would hold the spaces of that context's name. -->
  <urls>
    <pair-key>/host-meta*</pair-key>
    <pair-value>noSessionCreation, authcBasic</pair-value>
  </urls>

  <urls>
    <pair-key>/**/operations/cluster-admin**</pair-key>
    <pair-value>authcBasic, roles[admin]</pair-value>
  </urls>
  <urls>
    <pair-key>/**/v1/**</pair-key>
    <pair-value>authcBasic, roles[admin]</pair-value>
  </urls>
  <urls>
    <pair-key>/**/config/aaa*/**</pair-key>
    <pair-value>authcBasic, roles[admin]</pair-value>
  </urls>
  <urls>
    <pair-key>/**</pair-key>
    <pair-value>authcBasic</pair-value>
  </urls>
</shiro-configuration>
