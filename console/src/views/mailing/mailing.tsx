import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import type { RegisterView } from '../../../../src/client/answers';
import { useGet } from '../../api/queries';
import { may, useSession } from '../../api/session';
import { Loaded, Tabs, View } from '../../parts/layout';
import { Addresses } from './addresses';
import { Labels } from './labels';
import { Load } from './load';
import './mailing.css';

export default function Mailing(): ReactNode {
  const mayLoad = may.submit(useSession().me);
  const { pathname } = useLocation();
  const register = useGet<RegisterView>('/v1/mailing/register');
  const links = {
    Addresses: '/mailing',
    ...(mayLoad && { 'Load a file': '/mailing/load' }),
    Labels: '/mailing/labels',
  };
  const Part =
    pathname === links.Labels ? Labels : pathname === links['Load a file'] ? Load : Addresses;
  return (
    <View title="Mailing lists">
      <Tabs links={links} />
      <Loaded query={register}>{(data) => <Part register={data} />}</Loaded>
    </View>
  );
}
