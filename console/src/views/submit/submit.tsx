import { type ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { SuspenseView } from '../../../../src/client/answers';
import { path } from '../../api/client';
import { useGet } from '../../api/queries';
import { useSession } from '../../api/session';
import { useAddress } from '../../parts/address';
import { Loaded, Note, Tabs, View } from '../../parts/layout';
import { blankOf } from './draft';
import { Editor } from './editor';

export const SUBMIT_TABS = { 'One transaction': '/submit', 'A file': '/submit/file' };

function Correction({ dcn }: { dcn: string }): ReactNode {
  const navigate = useNavigate();
  const entry = useGet<SuspenseView>(path`/v1/suspense/${dcn}`);
  return (
    <View title={`Correct ${dcn}`} lead="The form holds what was last sent under this DCN.">
      <Loaded query={entry}>
        {({ transaction }) =>
          transaction ? (
            <Editor start={transaction} isCorrection onNext={() => void navigate('/submit')} />
          ) : (
            <Note tone="warn">No transaction has been sent under this DCN.</Note>
          )
        }
      </Loaded>
    </View>
  );
}

export function Submit(): ReactNode {
  const [{ correct, nsn, dic = 'LCD' }] = useAddress();
  const { forms } = useSession().dictionary;
  const { key } = useLocation();
  const navigate = useNavigate();
  if (correct) return <Correction key={key} dcn={correct} />;
  return (
    <View title="Submit">
      <Tabs links={SUBMIT_TABS} />
      <Editor
        key={key}
        start={{ ...blankOf(forms, dic), nsn }}
        isCorrection={false}
        onNext={() => void navigate('/submit')}
      />
    </View>
  );
}
