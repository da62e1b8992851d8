import type { NewReward } from '../../modules/rewards/rewards.input.js';

export interface DemoShop {
  clientId: string;
  name: string;
  description: string;
  /** The demo member's regular earn: its reason, roughly how many Sparks, and the days between visits. */
  habit: [reason: string, sparks: number, everyDays: number];
  rewards: [name: string, costSparks: number, category: string, description: string][];
}

/** These shops are fictional. */
export const DEMO_SHOPS: DemoShop[] = [
  {
    clientId: 'demo-grocer',
    name: 'Baobab Grocers',
    description: 'Fresh food and household goods, in every suburb.',
    habit: ['Weekly shop', 70, 7],
    rewards: [
      ['Fresh loaf', 120, 'Groceries', 'White or brown, baked this morning.'],
      ['2 litres of cooking oil', 450, 'Groceries', 'Any brand on the shelf.'],
      ['10 kg of mealie meal', 900, 'Groceries', 'Roller meal or super refined.'],
      ['Family hamper', 4000, 'Groceries', 'A month of staples, delivered to your door.'],
    ],
  },
  {
    clientId: 'demo-mobile',
    name: 'Msasa Mobile',
    description: 'Airtime and data bundles for every network.',
    habit: ['Airtime top-up', 35, 12],
    rewards: [
      ['$1 of airtime', 100, 'Airtime and data', 'On your phone within a minute.'],
      ['1 GB for a week', 350, 'Airtime and data', 'Use it at any hour.'],
      ['5 GB for a month', 1400, 'Airtime and data', 'Share it with one other number.'],
    ],
  },
  {
    clientId: 'demo-coaches',
    name: 'Kopje Coaches',
    description: 'Daily coaches between Harare, Bulawayo and Mutare.',
    habit: ['Ticket to Mutare', 110, 40],
    rewards: [
      ['An extra bag', 200, 'Travel', 'Up to 20 kg, on any route.'],
      ['Front-row seat', 300, 'Travel', 'More room for your legs.'],
      ['One-way ticket', 3200, 'Travel', 'To any of our three cities.'],
    ],
  },
];

export function rewardsOf(shop: DemoShop): NewReward[] {
  const redeemUrl = `https://${shop.clientId}.example/redeem`;
  return shop.rewards.map(([name, costSparks, category, description]) => ({
    name,
    costSparks,
    category,
    description,
    redeemUrl,
    isCrossPlatform: true,
  }));
}
